package completion

import "testing"

func TestEveryBlockThatAFlagNamesIsCompleted(t *testing.T) {
	for _, o := range simulatorOptions {
		if o.block != "" && namesByBlock[o.block] == nil {
			t.Errorf("-%s takes the names of %s blocks, which are not known", o.name, o.block)
		}
	}
}
