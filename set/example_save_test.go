package set_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"

	"github.com/intset/intset/set"
)

// save replaces the file at path, or leaves it as it was.
func save(k *set.Keyspace, path string) error {
	dir := filepath.Dir(path) // a rename is atomic only within a file system
	file, err := os.CreateTemp(dir, "temp-*.rdb")
	if err != nil {
		return err
	}
	if err := errors.Join(k.WriteRDB(file), file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	if err := os.Rename(file.Name(), path); err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	if runtime.GOOS == "windows" { // it cannot sync a directory
		return nil
	}
	parent, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(parent.Sync(), parent.Close()) // so that the rename survives a crash
}

// The safe way to save is to write a temporary file, sync it, and rename it.
func ExampleKeyspace_WriteRDB() {
	dir, err := os.MkdirTemp("", "sets")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "dump.rdb")

	var before, after set.Keyspace
	before.SAddInts("follows:7", 13, 5)
	if err := save(&before, path); err != nil {
		log.Fatal(err)
	}

	file, err := os.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	n, err := after.ReadRDB(file, 0)
	fmt.Println(n, err, after.Get("follows:7"))
	// Output: 1 <nil> {5,13}
}
