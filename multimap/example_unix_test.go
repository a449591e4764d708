//go:build linux || darwin

package multimap_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"

	"github.com/google/renameio/v2"

	"github.com/intset/intset/multimap"
)

// save replaces a file and keeps its permissions. A crash leaves the old one or the new, and a mapping of the
// old one stays good.
func save(name string, m io.WriterTo) error {
	file, err := renameio.NewPendingFile(name, renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if err != nil {
		return err
	}
	defer func() { _ = file.Cleanup() }()
	if _, err := m.WriteTo(file); err != nil {
		return err
	}
	return file.CloseAtomicallyReplace()
}

// open reads a file in place. Call unmap only when the map, and every version made from it, is out of use.
func open(name string) (m *multimap.Map[uint32, uint32], unmap func() error, err error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, nil, err
	}
	if info.Size() == 0 {
		return nil, nil, fmt.Errorf("%s is empty", name)
	}
	data, err := syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		return nil, nil, err
	}
	if m, _, err = multimap.View[uint32, uint32](data); err != nil {
		return nil, nil, errors.Join(err, syscall.Munmap(data))
	}
	return m, func() error { return syscall.Munmap(data) }, nil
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
	mapped, unmap, err := open(name)
	if err != nil {
		panic(err)
	}
	fmt.Println(mapped.Get(1))

	kept := mapped.Clone() // which outlives the mapping
	fmt.Println(unmap(), kept)
	// Output:
	// [10 20 30]
	// <nil> {1:{10 20 30}}
}
