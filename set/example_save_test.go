//go:build unix

package set_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"

	"github.com/intset/intset/set"
)

// save replaces the file at path and keeps its permissions, or else leaves it as it was.
func save(k *set.Keyspace, path string) error {
	file, err := renameio.NewPendingFile(path, renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if err != nil {
		return err
	}
	defer func() { _ = file.Cleanup() }()
	if err := k.WriteRDB(file); err != nil {
		return err
	}
	return file.CloseAtomicallyReplace()
}

// The safe way to save is to write a temporary file and rename it, which renameio does.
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
