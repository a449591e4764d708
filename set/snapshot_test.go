package set_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// meddling keeps what is written, and calls meddle each time.
func meddling(file *bytes.Buffer, meddle func()) io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		meddle()
		return file.Write(p)
	})
}

func TestTheWriterMayChangeTheKeyspace(t *testing.T) {
	const keys = 4000
	k, random := fill(set.NewKeyspace(), keys), rand.New(rand.NewPCG(1, 2))
	key := func() string { return fmt.Sprint("user:", 100_000+random.IntN(keys+keys/4)) }
	for range 8 {
		name := key()
		for i := range 6000 {
			k.SAdd(name, fmt.Sprint(i), fmt.Sprint("w", i%700))
		}
	}
	other := snapshot(t, fill(set.NewKeyspace(), 300))
	commands := []func(){
		func() { k.SAddInts(key(), random.Int64N(9000)) },
		func() { k.SAdd(key(), "w1", "7") },
		func() { k.SRem(key(), "w1", "7") },
		func() { k.SRemInts(key(), 7, 8) },
		func() { k.SMove(key(), key(), "7") },
		func() { k.SPop(key()) },
		func() { _, _ = k.SPopN(key(), random.IntN(10)) },
		func() { k.Del(key(), key()) },
		func() { k.SUnionStore(key(), key(), key()) },
		func() { k.Put(key(), set.Of("7")) },
	}
	change := func() {
		for range 2000 {
			commands[random.IntN(len(commands))]()
		}
		if _, err := k.ReadRDB(bytes.NewReader(other), 0); err != nil {
			t.Error(err)
		}
	}
	// save also starts a second save from within the first.
	var save func(nested bool)
	save = func(nested bool) {
		want, writes := snapshot(t, k), 0
		var file bytes.Buffer
		err := k.WriteRDB(meddling(&file, func() {
			change()
			if writes == 1 && !nested {
				save(true)
			}
			writes++
		}))
		if err != nil || writes < 3 || !bytes.Equal(file.Bytes(), want) {
			t.Errorf("after %d writes, the error is %v, and the file has %d bytes for %d, or others", writes, err, file.Len(), len(want))
		}
	}
	save(false)
	if n := len(k.Keys("*")); n != k.DBSize() {
		t.Errorf("%d keys, but DBSize is %d", n, k.DBSize())
	}
}

func TestTheWriterMayChangeTheSetThatItIsWriting(t *testing.T) {
	k, members := set.NewKeyspace(), numbered("", 60_000)
	k.SAdd("k", members...)
	want := snapshot(t, k)
	var file bytes.Buffer
	if err := k.WriteRDB(meddling(&file, func() { k.SRem("k", members[1:]...) })); err != nil || !bytes.Equal(file.Bytes(), want) {
		t.Errorf("the error is %v, and the file has %d bytes for %d, or others", err, file.Len(), len(want))
	}
}

func TestCommandsThatPartlyChangeASetWorkDuringASave(t *testing.T) {
	for name, command := range map[string]func(*set.Keyspace) int{
		"SAdd":     func(k *set.Keyspace) int { return k.SAdd("k", "1", "3", "2") },
		"SAddInts": func(k *set.Keyspace) int { return k.SAddInts("k", 1, 3, 2) },
		"SRem":     func(k *set.Keyspace) int { return k.SRem("k", "3", "1", "4") },
		"SRemInts": func(k *set.Keyspace) int { return k.SRemInts("k", 3, 1, 4) },
	} {
		k, changed := set.NewKeyspace(), 0
		k.SAddInts("k", 1, 2)
		if err := k.WriteRDB(meddling(new(bytes.Buffer), func() { changed += command(k) })); err != nil || changed != 1 {
			t.Errorf("%s changes %d members; the save's error is %v", name, changed, err)
		}
	}
}

func TestASaveCopiesOnlyWhatChanges(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	const keys, members = 200, 5000
	k, values := set.NewKeyspace(), make([]int64, members)
	for i := range values {
		values[i] = int64(i) << 32
	}
	each := func(do func(key string)) {
		for i := range keys {
			do(fmt.Sprint(i))
		}
	}
	each(func(key string) { k.SAddInts(key, values...) })
	const little = keys * members * 8 / 10
	idle := func(key string) { k.SAddInts(key, 0); k.SAdd(key, "0"); k.SRemInts(key, 1); k.SRem(key, "a") }
	first := true
	if n := testkit.Allocated(func() {
		_ = k.WriteRDB(writerFunc(func(p []byte) (int, error) {
			if first {
				each(idle)
				k.SAddInts("0", 1)
			}
			first = false
			return len(p), nil
		}))
	}); n > little {
		t.Errorf("a save allocates %d bytes", n)
	}

	// A snapshot that was left open would have each change make a copy.
	_ = k.WriteRDB(writerFunc(func([]byte) (int, error) { return 0, errors.New("full") }))
	if testkit.Panic(func() { _ = k.WriteRDB(writerFunc(func([]byte) (int, error) { panic("broken") })) }) == "" {
		t.Error("the writer's panic was swallowed")
	}
	if n := testkit.Allocated(func() { each(func(key string) { k.SRemInts(key, 0) }) }); n > little {
		t.Errorf("after saves that failed, changes allocate %d bytes", n)
	}
}

func TestASmallKeyspaceIsSmall(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	snapshot(t, set.NewKeyspace()) // the first save of a process builds the checksum's tables
	for keys, most := range map[int]float64{0: 600, 3: 1800} {
		if size := testkit.Retained(200, func() *set.Keyspace {
			k := fill(set.NewKeyspace(), keys)
			k.SUnion(append(k.Keys("*"), "a", "b", "c")...)
			snapshot(t, k)
			return k
		}); size > most {
			t.Errorf("%d keys take %.0f bytes", keys, size)
		}
	}
}

// heapDuringSave returns how much the heap grows while work runs, late in a save.
func heapDuringSave(t *testing.T, k *set.Keyspace, written int, work func()) (growth float64) {
	t.Helper()
	err := k.WriteRDB(writerFunc(func(p []byte) (int, error) {
		written -= len(p)
		if written < 0 && work != nil {
			growth = testkit.Retained(1, func() bool { work(); return true })
			work = nil
		}
		return len(p), nil
	}))
	if err != nil || work != nil {
		t.Fatalf("the save ended too soon: %v", err)
	}
	return growth
}

func TestASaveKeepsNothingThatItDoesNotNeed(t *testing.T) {
	testkit.SkipIfInstrumented(t)
	const keys, setSize, passing = 200, 8 * 5000, 100_000
	k := set.NewKeyspace()
	for i := range keys {
		k.SAddInts(fmt.Sprint(i), crowded(setSize/8)...)
	}
	if growth := heapDuringSave(t, k, 0, func() {
		for i := range passing {
			key := fmt.Sprint("passing", i)
			k.SAddInts(key, 1)
			k.SAddInts(key, 2)
			k.Del(key)
		}
	}); growth > passing {
		t.Errorf("keys that came and went leave %.0f bytes", growth)
	}

	nearlyAll := len(snapshot(t, k)) * 9 / 10
	if growth := heapDuringSave(t, k, nearlyAll, func() {
		if n := testkit.Allocated(func() {
			for i := range keys {
				k.SRemInts(fmt.Sprint(i), 1<<60)
			}
		}); n > keys*setSize/4 {
			t.Errorf("changes to sets that are mostly written allocate %d bytes", n)
		}
		k.Del(k.Keys("*")...)
	}); growth > -keys*setSize*3/4 {
		t.Errorf("deleting sets that are mostly written frees %.0f bytes", -growth)
	}
}
