package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/internal/usertype"
	"github.com/intset/intset/internal/testkit/api"
)

// These tests change a user's package around its generated sets.

func generate(t *testing.T, dir string, args ...string) {
	t.Helper()
	if status, stderr := gen(dir, args...); status != 0 {
		t.Fatal(stderr)
	}
}

func wantOutput(t *testing.T, dir, want string, args ...string) {
	t.Helper()
	if output, err := goCommand(dir, args...); err != nil || !strings.HasPrefix(output, want) {
		t.Errorf("go %s: %v\n%s\nwant %s", strings.Join(args, " "), err, output, want)
	}
}

const wrapAround = `package main

import "fmt"

func main() {
	s := IDSetOf(5)
	high := ^ID(0) - 2
	for _, shift := range []int{16, 32} {
		if v := ID(1)<<shift + 5; v != 5 && (s.Contains(v) || s.Remove(v) || !s.Insert(v) || !s.Equal(IDSetOf(5, v)) || !s.Remove(v)) {
			panic(v)
		}
	}
	fmt.Print(s.Insert(high), IDSetOf(high).Contains(high), s)
}
`

func TestStaleOutputGivesRightAnswers(t *testing.T) {
	t.Parallel()
	for _, first := range []string{"uint32", "int64"} {
		dir := userModule(t, map[string]string{"main.go": wrapAround, "id.go": "package main\ntype ID " + first})
		generate(t, dir, "-type", "ID")
		for kind, members := range map[string]string{
			"uint64": "{5 18446744073709551613}", "uint32": "{5 4294967293}", "uint16": "{5 65533}", "uint8": "{5 253}", "int32": "{-3 5}",
		} {
			writeFiles(t, dir, map[string]string{"id.go": "package main\ntype ID " + kind})
			wantOutput(t, dir, "true true "+members, "run", ".")
		}
	}
}

func TestASizeThatDependsOnATag(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{
		"main.go":  wrapAround,
		"small.go": "//go:build !big\n\npackage main\ntype ID uint32",
		"big.go":   "//go:build big\n\npackage main\ntype ID uint64",
	})
	generate(t, dir, "-type", "ID")
	wantOutput(t, dir, "true true {5 4294967293}", "run", ".")
	wantOutput(t, dir, "true true {5 18446744073709551613}", "run", "-tags", "big", ".")
}

func TestTheOutputIsBuiltWhereItsTypeIs(t *testing.T) {
	t.Parallel()
	system, arch := runtime.GOOS, runtime.GOARCH
	dir := userModule(t, map[string]string{
		"plain.go":                         "package ids\ntype Plain int",
		"a_" + system + ".go":              "package ids\ntype (A int; Either int)",
		"a_plan9.go":                       "package ids\ntype Either int8",
		"b_" + system + "_" + arch + ".go": "// Licence.\n\n//go:build !x || y\n\npackage ids\ntype B int",
		"in_test.go":                       "package ids\ntype Inner int\nvar _ = InnerSetOf(1)",
		"out_" + system + "_test.go":       "package ids_test\ntype Outer int\nvar _ = OuterSetOf(1)",
	})
	generate(t, dir, "-type", "Plain,A,Either,B,Inner,Outer")
	for name, want := range map[string]string{
		"plain_set.go": "", "a_set.go": system, "either_set.go": system + " || plan9", "b_set.go": system + " && " + arch + " && (!x || y)",
		"inner_set_test.go": "", "outer_set_test.go": system,
	} {
		if got := strings.TrimSpace(strings.TrimPrefix(buildLine.FindString(snapshot(dir)[name]), "//go:build")); got != want {
			t.Errorf("%s has the constraint %q, want %q", name, got, want)
		}
	}
	wantOutput(t, dir, "", "vet", ".")
	for args, mention := range map[string]string{"-type Inner -output x.go": "_test.go", "-type Inner,Outer -output x_test.go": "different packages"} {
		if status, stderr := gen(dir, strings.Fields(args)...); status == 0 || !strings.Contains(stderr, mention) {
			t.Errorf("gen %s prints %q", args, stderr)
		}
	}
	// Each set's file must be left out wherever its type's is.
	list := exec.Command("go", "list", "-f", "{{.GoFiles}} {{.TestGoFiles}} {{.XTestGoFiles}}")
	list.Dir, list.Env = dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	const want = "[plain.go plain_set.go] [in_test.go inner_set_test.go] []\n"
	if got, err := list.CombinedOutput(); err != nil || string(got) != want {
		t.Errorf("js/wasm builds %s, %v", got, err)
	}
}

func TestALicenceAboveTheOutputStays(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{"id.go": "package ids\ntype ID int"})
	generate(t, dir, "-type", "ID")
	fresh := snapshot(dir)["id_set.go"]
	for _, licence := range []string{"// Copyright.\n\n", "/*\npackage terms\n*/\r\n"} {
		writeFiles(t, dir, map[string]string{"id_set.go": licence + fresh + "stale"})
		generate(t, dir, "-type", "ID")
		if snapshot(dir)["id_set.go"] != licence+fresh {
			t.Errorf("under %q, the output starts %.80q", licence, snapshot(dir)["id_set.go"])
		}
	}
	header, _, _ := strings.Cut(fresh, "\n")
	writeFiles(t, dir, map[string]string{"id_set.go": "package ids\n\n" + header + "\n"})
	if status, _ := gen(dir, "-type", "ID"); status == 0 {
		t.Error("a file that only quotes the header was overwritten")
	}
}

// A program may declare a method that generated sets have too, or a name that their output uses.
func TestAProgramKeepsItsOwnNames(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{
		"main.go": `package main

import "fmt"

type (
	GroupID uint32
	src     int
	typ     int
)

var driver, keyShiftOfGroupID int

func (s *GroupIDSet) Scan() string { return "mine" }

func main() {
	s := GroupIDSetOf(4e9, 5)
	s.Insert(3e9)
	for v := range s.Backward() {
		fmt.Print(v, s.Contains(v), " ")
	}
	fmt.Print(s.Scan(), s)
}
`,
	})
	const want = "4000000000 true 3000000000 true 5 true mine{5 3000000000 4000000000}"
	generate(t, dir, "-type", "GroupID,src,typ")
	wantOutput(t, dir, want, "run", ".")
}

func TestOutputOfAnEarlierGenDoesNotCompile(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{"id.go": "package ids\ntype ID int"})
	generate(t, dir, "-type", "ID")
	current, argument := snapshot(dir)["id_set.go"], "typed."+usertype.Version+"{}, "
	for _, earlier := range []string{"", "typed.IfThisFailsRunGoGenerate0{}, "} {
		writeFiles(t, dir, map[string]string{"id_set.go": strings.Replace(current, argument, earlier, 1)})
		if output, err := goCommand(dir, "build", "."); err == nil || !strings.Contains(output, "RunGoGenerate") {
			t.Errorf("with the argument %q, the build gives %v\n%s", earlier, err, output)
		}
		generate(t, dir, "-type", "ID")
		wantOutput(t, dir, "", "build", ".")
	}
}

func TestTheVersionFollowsTheMethodsOfEncoders(t *testing.T) {
	const want = "IfThisFailsRunGoGenerate1 [AppendBinary AppendText GobDecode GobEncode Hash IsZero " +
		"MarshalBSONValue MarshalBinary MarshalJSON MarshalText MarshalYAML ProxyBSON Scan UnmarshalBSON " +
		"UnmarshalBSONValue UnmarshalBinary UnmarshalJSON UnmarshalText UnmarshalYAML Value]"
	isForEncoders := regexp.MustCompile(`^(Marshal|Unmarshal|Gob|Proxy|Append(Binary|Text)|Value|Scan|Hash|IsZero)`)
	methods := api.Operations(t, "../internal/testkit/ids", "UserIDSet")
	methods = slices.DeleteFunc(methods, func(name string) bool { return !isForEncoders.MatchString(name) })
	slices.Sort(methods)
	if got := fmt.Sprint(usertype.Version, " ", methods); got != want {
		t.Errorf("earlier output lacks a method, so raise the version in usertype and in typed:\n%s", got)
	}
}

func TestATypeBehindABuildTag(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{
		"main.go":  "package main\nfunc main() { run() }",
		"free.go":  "//go:build !enterprise\n\npackage main\nfunc run() {}",
		"other.go": "//go:build other\n\npackage main\ntype base = int16",
		"seats.go": `//go:build enterprise && (linux || !trial)

package main

` + "//go:generate go run " + syntax.ModulePath + `/gen -type Seat
type Seat uint32

type Desk base

func run() { print(SeatSetOf(7, 5).String()) }
`,
	})
	wantOutput(t, dir, "", "generate", "-tags", "enterprise", ".")
	wantOutput(t, dir, "{5 7}", "run", "-tags", "enterprise,other", ".")
	wantOutput(t, dir, "", "run", ".")
	if status, _ := gen(dir, "-type", "Desk"); status == 0 {
		t.Error("a type was found without the tag that it needs")
	}
	generate(t, dir, "-type", "Desk", "-tags", "other")
}

func TestTypesWithTheirOwnJSON(t *testing.T) {
	t.Parallel()
	dir := userModule(t, map[string]string{"main.go": `package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

type ID uint64

func (id ID) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, "\"%d\"", id), nil }

// Like many, it takes the quotes for granted.
func (id *ID) UnmarshalJSON(data []byte) error {
	v, err := strconv.ParseUint(string(data[1:len(data)-1]), 10, 64)
	*id = ID(v)
	return err
}

type Role uint8

var roles = []string{"read", "write"}

func (r *Role) MarshalText() ([]byte, error) { return []byte(roles[*r]), nil }

func (r *Role) UnmarshalText(name []byte) error {
	if *r = Role(slices.Index(roles, string(name))); *r > 1 {
		return errors.New("unknown")
	}
	return nil
}

func main() {
	ids, roles := IDSetOf(1<<53+1, 1<<63), RoleSetOf(1, 0)
	data, _ := json.Marshal([]any{ids, roles, RoleSet{}})
	fmt.Printf("%s", data)
	for _, input := range []string{"[5,12345,\"7\"]", "[null]", "[1.5]", "{}"} {
		fmt.Print(" ", ids.UnmarshalJSON([]byte(input)) == nil, ids)
	}
	for _, input := range []string{"[\"write\"]", "[0,\"1\"]", "[\"own\"]", "[256]"} {
		fmt.Print(" ", roles.Scan(input) == nil, roles)
	}
}
`})
	const ids = " true {5 7 12345} false {5 7 12345} false {5 7 12345} false {5 7 12345}"
	generate(t, dir, "-type", "ID,Role", "-json", "numbers")
	wantOutput(t, dir, `[[9007199254740993,9223372036854775808],[0,1],[]]`+ids+
		" false {0 1} true {0 1} false {0 1} false {0 1}", "run", ".")
	for _, flags := range []string{"-type ID,Role", "-type ID,Role -json type"} {
		generate(t, dir, strings.Fields(flags)...)
		wantOutput(t, dir, `[["9007199254740993","9223372036854775808"],["read","write"],[]]`+ids+
			" true {1} true {0 1} false {0 1} false {0 1}", "run", ".")
	}
}
