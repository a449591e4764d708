// Package must stops a benchmark that cannot go on.
package must

// Have panics, rather than exits, so that the deferred calls stop the server.
func Have[T any](value T, err error) T {
	Succeed(err)
	return value
}

func Succeed(err error) {
	if err != nil {
		panic(err)
	}
}
