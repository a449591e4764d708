module github.com/intset/intset/examples/redis

go 1.26.0

require (
	github.com/redis/go-redis/v9 v9.24.0
	github.com/intset/intset v0.0.0
)

require (
	github.com/cespare/xxhash/v2 v2.3.0 // indirect
	go.uber.org/atomic v1.12.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/intset/intset => ../../
