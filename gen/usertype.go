package main

import (
	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/usertype"

	// A user's go.sum covers only the modules that their packages and tools import, and at first that is
	// just this tool. These two packages import the modules that its output will need.
	_ "github.com/intset/intset/internal/text"
	_ "github.com/intset/intset/internal/tier"
)

// userSets returns the files of a set for each of the types of the package in dir.
func userSets(dir string, o usertype.Options) (syntax.Files, error) {
	earlier, err := obsoleteFiles(nil, dir, []string{"."}, ownHeader)
	if err != nil {
		return nil, err
	}
	return usertype.Emit(dir, o, earlier)
}

func generateUserSets(dir string, o usertype.Options) error {
	out, err := userSets(dir, o)
	if err != nil {
		return err
	}
	return write(out, dir)
}
