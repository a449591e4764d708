//go:build race

package intset_test

import (
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/intset/intset/dispatch"
)

var readers = map[string]func(dispatch.Set){
	"Contains":        func(s dispatch.Set) { s.Contains(7) },
	"Search":          func(s dispatch.Set) { s.Search(7) },
	"IntersectionLen": func(s dispatch.Set) { s.IntersectionLen(dispatch.Of(7)) },
	"AppendTo":        func(s dispatch.Set) { s.AppendTo(make([]int64, 0, 8)) },
}

func TestAUsersRaceIsReported(t *testing.T) {
	if read := readers[os.Getenv("INTSET_RACING_READER")]; read != nil {
		for range 100 { // the detector remembers only a few accesses to each word
			s := dispatch.Of(5, 7, 13)
			handle := s
			var both sync.WaitGroup
			both.Go(func() { read(handle) })
			both.Go(func() { s.Remove(5) })
			both.Wait()
		}
		return
	}
	for name := range readers {
		child := exec.Command(os.Args[0], "-test.run", t.Name())
		child.Env = append(os.Environ(), "INTSET_RACING_READER="+name)
		if output, _ := child.CombinedOutput(); !strings.Contains(string(output), "DATA RACE") {
			t.Errorf("%s beside Remove is not reported:\n%s", name, output)
		}
	}
}
