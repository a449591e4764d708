// Package interop tests the sets against other people's encoders and drivers, and
// a real PostgreSQL and Redis. It is a module of its own so that users do not
// inherit those dependencies. It exports nothing.
package interop
