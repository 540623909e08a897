package experiment

import (
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"
)

func TestATraceOverwritesNothingPrecious(t *testing.T) {
	model, results, given := logModel(new(atomic.Int64)), tempFile(t, "kept", ""), tempFile(t, "nine.csv", "9")
	invoke(model, "-results", results)
	source, link := tempFile(t, "shop.hcl", `model "shop" {}`), filepath.Join(t.TempDir(), "link")
	reasons := map[string]string{
		results:                           "is a results file",
		source:                            "is a model",
		given:                             "this run reads",
		tempFile(t, "log.csv", "edited"):  "looks like the file that input log was built from",
		tempFile(t, "moved.csv", "7\r\n"): "looks like the file that input log was built from",
	}
	if os.Symlink(source, link) == nil {
		reasons[link] = "is a model"
	}
	for path, reason := range reasons {
		before := string(readBytes(t, path))
		wantFailure(t, invoke(model, "-trace", path, "-input", "log="+given), exitWrongUsage, "would overwrite "+path+", which "+reason)
		if string(readBytes(t, path)) != before {
			t.Errorf("%s was changed", path)
		}
	}
	fresh := filepath.Join(t.TempDir(), "fresh")
	wantFailure(t, invoke(model, "-results", fresh, "-trace", fresh), exitWrongUsage, "is a results file")

	for _, old := range []string{"", "time,event\n0,old\n"} {
		path := tempFile(t, "trace.csv", old)
		invoke(model, "-trace", path)
		wantAll(t, string(readBytes(t, path)), "time,event,replication\n0,init,0\n")
	}
}
