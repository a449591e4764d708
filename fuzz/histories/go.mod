module github.com/intset/intset/fuzz/histories

go 1.26.0

require (
	github.com/anishathalye/porcupine v1.3.1
	github.com/intset/intset v0.0.0
)

require (
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/intset/intset => ../..
