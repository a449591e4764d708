package set

import (
	"bytes"
	"math"
	"strconv"
	"testing"
	"testing/synctest"
	"time"
)

// Package fuzz holds the commands to a model. These are the promises that it cannot see.

func TestAnExpiryGoesThroughAFile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var before, after Keyspace
		at := time.Now().Add(time.Minute)
		for _, key := range []string{"soon", "never", "last"} {
			before.SAdd(key, "a")
		}
		before.ExpireAt("soon", at)
		before.ExpireAt("last", time.Unix(math.MaxInt64/2, 0))
		var file bytes.Buffer
		if err := before.WriteRDB(&file); err != nil {
			t.Fatal(err)
		}
		n, err := after.ReadRDB(&file, 0)
		if got, _ := after.ExpireTime("soon"); n != 3 || err != nil || !got.Equal(at) {
			t.Errorf("ReadRDB = %d, %v, and the key expires at %v", n, err, got)
		}
		time.Sleep(time.Minute + time.Millisecond)
		if after.DBSize() != 2 || after.Exists("soon") != 0 || after.Persist("never") || !after.Persist("last") {
			t.Errorf("a minute later, the keys are %v", after.Keys("*"))
		}
	})
}

func TestWritesFreeExpiredKeys(t *testing.T) {
	const keys = 20_000
	synctest.Test(t, func(t *testing.T) {
		var k Keyspace
		for i := range keys {
			k.SAdd(strconv.Itoa(i), "a")
			k.ExpireAt(strconv.Itoa(i), time.Now().Add(100*time.Millisecond))
			time.Sleep(time.Millisecond)
		}
		if held := k.size.Load(); held > 500 {
			t.Errorf("%d keys are held, of which %d are live", held, k.DBSize())
		}
		for i := range keys {
			k.SAdd(strconv.Itoa(i), "a")
			k.ExpireAt(strconv.Itoa(i), time.Now().Add(time.Second))
		}
		time.Sleep(time.Minute)
		for range 2 * keys {
			k.SAdd("one key", "a")
		}
		if held := k.size.Load(); held != 1 {
			t.Errorf("after writes to one key, %d are held", held)
		}
	})
}
