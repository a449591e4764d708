package testkit

import "fmt"

// Panic returns the text of f's panic, or "" if f returns.
func Panic(f func()) (message string) {
	defer func() {
		if r := recover(); r != nil {
			message = fmt.Sprint(r)
		}
	}()
	f()
	return ""
}
