// Friends builds a follower graph four ways, two with this library and two with Go maps,
// asks each the same questions, and prints the memory and time that each took.
//
//	go run ./examples/friends [flags] [file]
//
// The file has an edge in each row, as package edges describes. Without one, the graph is made up.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/intset/intset/examples/friends/edges"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("friends: ")
	var o edges.Options
	o.Register(flag.CommandLine)
	directed := flag.Bool("directed", false, "an edge means only that its first ID follows its second, unless the file says it is symmetric")
	flag.Parse()
	n, err := load(flag.Args(), o, *directed)
	if err != nil {
		log.Fatal(err)
	}
	a, g := newAsker(n), newIntsetGraph(n)
	first := slices.MaxFunc(a.pairs[:20], func(p, q pair) int {
		return len(g.mutual(nil, p.user, p.friend)) - len(g.mutual(nil, q.user, q.friend))
	})
	fmt.Printf("A graph of %d users.\n", len(n.ids))
	mutual := g.mutual(nil, first.user, first.friend)
	fmt.Printf("Users %s and %s both follow %d accounts: %s\n",
		n.format(n.ids[first.user]), n.format(n.ids[first.friend]),
		len(mutual), n.format(mutual[:min(len(mutual), 5)]...))
	suggested := g.suggestions(first.user, 5)
	fmt.Printf("User %s might like to follow: %s\n", n.format(n.ids[first.user]), n.format(suggested...))

	compare(a)
}

var ways = []struct {
	name  string
	build func(*network) graph
}{
	{"sets", newIntsetGraph}, {"multimap", newMultimapGraph}, {"map of slices", newSliceGraph}, {"Go maps", newMapGraph},
}

// compare prints a column for each way.
func compare(a *asker) {
	rows := []string{"", "memory (KB)", "building (µs)"}
	for _, q := range questions {
		rows = append(rows, q.name)
	}
	for i, name := range rows {
		rows[i] = fmt.Sprintf("%-28s", name)
	}
	answers := map[int64]bool{}
	for _, way := range ways {
		figures, answer := a.measure(way.build)
		answers[answer] = true
		rows[0] += fmt.Sprintf("%15s", way.name)
		for i, figure := range figures {
			rows[1+i] += fmt.Sprintf("%15.0f", figure)
		}
	}
	if len(answers) > 1 {
		log.Fatal("the graphs gave different answers")
	}
	fmt.Printf("\n%s\n", strings.Join(rows, "\n"))
}

func load(args []string, o edges.Options, directed bool) (*network, error) {
	switch {
	case len(args) == 0:
		return randomNetwork(100_000), nil
	case len(args) > 1:
		return nil, errors.New("usage: friends [flags] [file]")
	}
	data, err := os.ReadFile(args[0])
	if err != nil {
		return nil, err
	}
	list, err := edges.Read(data, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", args[0], err)
	}
	fmt.Printf("The edges are from %s.\n", list.How)
	return networkOf(list, directed), nil
}
