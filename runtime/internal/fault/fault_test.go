package fault

import "testing"

func TestFailPanicsWithItsPlaceAndMessage(t *testing.T) {
	defer func() {
		mistake, isFault := recover().(Fault)
		if !isFault || mistake.Where() != 7 || mistake.Error() != "100% of the list is empty" {
			t.Errorf("got %#v", mistake)
		}
	}()
	Fail(7, "100% of the list is empty")
}
