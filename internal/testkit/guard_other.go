//go:build !linux && !darwin

package testkit

import (
	"slices"
	"testing"
)

// Guarded returns plain memory here, so tests check results but not stray reads.
func Guarded(_ testing.TB, size int) []byte { return make([]byte, (size/4096+1)*4096) }

// ReadOnly returns a plain copy here.
func ReadOnly(_ testing.TB, data []byte) []byte { return slices.Clone(data) }
