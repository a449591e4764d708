// Gen writes sets of your own integer types:
//
//	//go:generate go tool gen -type UserID,GroupID
//	type UserID uint64
//
// For each type T it writes t_set.go, which declares TSet, TSetOf and
// CollectTSet. TSet has the methods of
// [github.com/intset/intset/dispatch.Set], in terms of T.
//
// Usage:
//
//	gen -type T[,T...] [-json numbers] [-tags list] [-output file] [directory]
//
// Run without -type in the root of its own module, gen regenerates the
// library's packages and kernels.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/mod/modfile"

	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/usertype"
)

func main() {
	dir, err := os.Getwd()
	if err != nil {
		fmt.Fprintln(os.Stderr, "gen:", err)
		os.Exit(1)
	}
	os.Exit(run(dir, os.Args[1:], os.Stderr))
}

// run is the command as if started in dir. It returns the exit status.
func run(dir string, args []string, stderr io.Writer) int {
	flags := flag.NewFlagSet("gen", flag.ContinueOnError)
	flags.SetOutput(stderr)
	o := usertype.Options{Running: os.Getenv("GOFILE")}
	flags.StringVar(&o.Types, "type", "", "comma-separated `names` of integer types to write sets for (required)")
	flags.StringVar(&o.Output, "output", "", "write all sets to this `file` instead of <type>_set.go for each")
	flags.StringVar(&o.JSON, "json", "", "the members' `form` in JSON: type for their own, which is the default if they have one, or numbers")
	flags.StringVar(&o.Tags, "tags", "", "comma-separated build `tags` to apply")
	flags.Usage = func() {
		const usage = "go tool gen -type T[,T...] [-json numbers] [-tags list] [-output file] [directory]"
		_, _ = fmt.Fprintln(stderr, "Usage:", usage)
		flags.PrintDefaults()
	}

	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case len(args) == 0 && isLibraryRoot(dir):
		err = generateLibrary(dir)
	case o.Types == "" || flags.NArg() > 1:
		flags.Usage()
		return 2
	default:
		err = generateUserSets(resolve(dir, flags.Arg(0)), o)
	}
	if err != nil {
		_, _ = fmt.Fprintln(stderr, "gen:", err)
		return 1
	}
	return 0
}

func isLibraryRoot(dir string) bool {
	content, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	return err == nil && modfile.ModulePath(content) == syntax.ModulePath
}
