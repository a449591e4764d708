package typed_test

import (
	"fmt"

	"github.com/intset/intset/internal/testkit/ids"
)

// Package ids has these lines, and the file that they generate:
//
//	//go:generate go tool gen -type UserID
//	type UserID uint64
func Example() {
	users := ids.UserIDSetOf(1<<63+1, 7, 0)
	fmt.Println(users, users.Contains(7))
	fmt.Println(ids.UserIDSetOf(5, 13).Width())
	// Output:
	// {0 7 9223372036854775809} true
	// 2
}
