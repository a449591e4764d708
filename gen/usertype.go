package main

import (
	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/usertype"
)

// userSets returns the files of a set for each of the types of the package in dir.
func userSets(dir, typeList, output string) (syntax.Files, error) {
	earlier, err := obsoleteFiles(nil, dir, []string{"."}, ownHeader)
	if err != nil {
		return nil, err
	}
	return usertype.Emit(dir, typeList, output, earlier)
}

func generateUserSets(dir, typeList, output string) error {
	out, err := userSets(dir, typeList, output)
	if err != nil {
		return err
	}
	return write(out, dir)
}
