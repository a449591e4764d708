//go:build linux || darwin

package multimap_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"

	"github.com/intset/intset/multimap"
)

// save replaces a file, so that a crash leaves the old one or the new, and a mapping of the old one stays good.
func save(name string, m io.WriterTo) error {
	temporary, err := os.CreateTemp(filepath.Dir(name), "saving")
	if err != nil {
		return err
	}
	_, err = m.WriteTo(temporary)
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary.Name()))
	}
	folder, err := os.Open(filepath.Dir(name))
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

// open maps a file for good: every version that is made from the map may read the mapping.
func open(name string) (*multimap.Map[uint32, uint32], error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	data, err := syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		return nil, err
	}
	m, _, err := multimap.View[uint32, uint32](data)
	if err != nil {
		return nil, errors.Join(err, syscall.Munmap(data))
	}
	return m, nil
}

func Example_file() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	name := filepath.Join(folder, "tags")

	var b multimap.Batch[uint32, uint32]
	b.Insert(1, 30, 10, 20)
	if err := save(name, multimap.New(&b)); err != nil {
		panic(err)
	}
	m, err := open(name)
	fmt.Println(m.Get(1), err)
	// Output: [10 20 30] <nil>
}
