package main

import (
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
)

func unpack(t *testing.T, path string) string {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestStubHasAllThatIsPromised(t *testing.T) {
	got, err := stubModule(unpack(t, "testdata/module.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	want, err := os.ReadFile("testdata/stubs.txtar")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestStubCompiles(t *testing.T) {
	if _, err := loadPublic(unpack(t, "testdata/stubs.txtar")); err != nil {
		t.Error(err)
	}
}
