package set

import (
	"fmt"
	"io"
	"regexp"
	"runtime"
	"testing"
	"time"

	"github.com/intset/intset/set/internal/table"
)

// keyIn returns a key of a shard.
func keyIn(shard int) string {
	for i := 0; ; i++ {
		if key := fmt.Sprint("key", i); int(indexOf(table.KeyOf(key))) == shard {
			return key
		}
	}
}

// start returns a function that fails the test if run does not end.
func start(t *testing.T, what string, run func()) (wait func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		run()
	}()
	return func() {
		select {
		case <-done:
		case <-time.After(time.Minute):
			t.Fatalf("%s is stuck", what)
		}
	}
}

// blocked matches the stack of a goroutine that sleeps on a shard's lock.
var blocked = regexp.MustCompile(`(?m)^goroutine .*\[sync\.\w*Mutex\.R?Lock.*\n(.+\n)*.*\(\*hold\)\.await`)

func awaitBlockedCommand() {
	for stacks := make([]byte, 1<<20); !blocked.Match(stacks[:runtime.Stack(stacks, true)]); {
		time.Sleep(time.Millisecond)
	}
}

func TestWaitingForALongCommandHoldsUpNoOtherShard(t *testing.T) {
	var k Keyspace
	first, last := keyIn(0), keyIn(shardCount-1)
	k.SAdd(first, "a")
	for name, command := range map[string]func(){
		"WriteRDB": func() { _ = k.WriteRDB(io.Discard) },
		"Keys":     func() { k.Keys("*") },
		"SMove":    func() { k.SMove(first, last, "b") },
	} {
		long := k.hold(0, shardsOf(table.KeyOf(last)))
		wait := start(t, name, command)
		start(t, "the wait for "+name+" to block", awaitBlockedCommand)()
		start(t, "a command beside "+name, func() {
			k.SAdd(first, "c")
			k.SCard(first)
		})()
		long.release()
		wait()
	}
}

func TestASaveDoesNotWaitForReaders(t *testing.T) {
	var k Keyspace
	k.SAdd("k", "a")
	long := k.hold(allShards, 0)
	defer long.release()
	start(t, "a save", func() { _ = k.WriteRDB(io.Discard) })()
}

func TestAStoreLocksTheShardOfAMissingOperand(t *testing.T) {
	var k Keyspace
	h := k.hold(shardsOf(table.KeyOf(keyIn(1))), shardsOf(table.KeyOf(keyIn(0))))
	defer h.release()
	if k.ensure(1).tryLock() {
		t.Error("a key could be added to it meanwhile")
	}
}

func TestKeysAreCountedBeforeTheUnlock(t *testing.T) {
	var k Keyspace
	a, b, counted := keyIn(0), keyIn(1), 0
	defer func(previous func(*Keyspace)) { beforeCounting = previous }(beforeCounting)
	beforeCounting = func(k *Keyspace) {
		counted++
		if k.shards[0].Load().mu.TryRLock() {
			t.Fatalf("in command %d, a reader could see the change before DBSize does", counted)
		}
	}
	k.SAdd(a, "m")
	k.Del(a)
	k.Put(a, Of("m"))
	k.SMove(a, b, "m")
	k.SUnionStore(a, b)
	k.Del(a, b)
	if counted != 5 {
		t.Errorf("%d commands changed the count", counted)
	}
}
