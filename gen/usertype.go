package main

import (
	"fmt"
	"io"

	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/usertype"
)

// userSets returns the files of a set for each of the types of the package in dir.
func userSets(dir string, o usertype.Options, advice io.Writer) (syntax.Files, error) {
	earlier, err := obsoleteFiles(nil, dir, []string{"."}, ownHeader)
	if err != nil {
		return nil, err
	}
	out, withOwnJSON, err := usertype.Emit(dir, o, earlier)
	if len(withOwnJSON) > 0 && o.JSON == "" {
		const line = "gen: the set of %s has plain numbers as its JSON; -json type gives it the type's own form\n"
		_, _ = fmt.Fprintf(advice, line, withOwnJSON)
	}
	return out, err
}

func generateUserSets(dir string, o usertype.Options, advice io.Writer) error {
	out, err := userSets(dir, o, advice)
	if err != nil {
		return err
	}
	return write(out, dir)
}
