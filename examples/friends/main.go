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
	a := newAsker(n)
	fmt.Printf("A graph of %d users.\n", len(n.ids))
	fmt.Print(introduce(a))
	compare(a)
}

// introduce returns some answers about two different users.
func introduce(a *asker) string {
	g := newIntsetGraph(a.network)
	pairs := slices.DeleteFunc(slices.Clone(a.pairs), func(p pair) bool { return p.user == p.friend })
	if len(pairs) == 0 {
		return "Nobody follows anybody else.\n"
	}
	closest := slices.MaxFunc(pairs[:min(len(pairs), 20)], func(p, q pair) int {
		return len(g.mutual(nil, p.user, p.friend)) - len(g.mutual(nil, q.user, q.friend))
	})
	user, friend := a.format(a.ids[closest.user]), a.format(a.ids[closest.friend])
	mutual := g.mutual(nil, closest.user, closest.friend)
	shown := a.format(mutual[:min(len(mutual), 5)]...)
	suggested := a.format(g.suggestions(closest.user, 5)...)
	return fmt.Sprintf("Users %s and %s both follow %d accounts: %s\n", user, friend, len(mutual), shown) +
		fmt.Sprintf("User %s might like to follow: %s\n", user, suggested)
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
	file, err := os.Open(args[0])
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	list, err := edges.Read(args[0], file, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", args[0], err)
	}
	fmt.Printf("The edges are from %s.\n", list.How)
	return networkOf(list, directed), nil
}
