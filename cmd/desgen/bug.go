package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"golang.org/x/tools/txtar"
)

// internalError is a fault in desgen itself, with details that would only puzzle a user.
type internalError struct{ error }

// reportBug saves the details of a fault in desgen, with any generated files, and says where.
func reportBug(stderr io.Writer, details string, files map[string][]byte) exitStatus {
	archive := txtar.Archive{Comment: fmt.Appendf(nil, "%s\n\n%s\n", versionLine(), details)}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		archive.Files = append(archive.Files, txtar.File{Name: name, Data: files[name]})
	}
	fmt.Fprintln(stderr, "desgen: internal error: this is a fault in desgen, not in your model")
	if path, err := saveTemporary(txtar.Format(&archive)); err != nil {
		fmt.Fprintf(stderr, "The details could not be saved: %v\n", err)
	} else {
		fmt.Fprintf(stderr, "Please report it, with the model and the details in %s\n", path)
	}
	return failed
}

func saveTemporary(text []byte) (string, error) {
	file, err := os.CreateTemp("", "desgen-bug-*.txt")
	if err != nil {
		return "", err
	}
	_, err = file.Write(text)
	return file.Name(), errors.Join(err, file.Close())
}
