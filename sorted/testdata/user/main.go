// User imports only package sorted, as a user's program does.
package main

import "github.com/intset/intset/sorted"

type id uint64

var a, b []id

func main() {
	println(sorted.AppendUnion(nil, a, b), sorted.AppendIntersection(nil, a, b), sorted.AppendDifference(nil, a, b))
	println(sorted.IntersectionLen(a, b), sorted.Intersects(a, b), sorted.Subset(a, b))
	println(sorted.AppendPresent(nil, a, b), sorted.Normalize(a))
	println(sorted.Search(a, 1))
}
