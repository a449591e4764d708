package set

import (
	"bytes"
	"testing"
)

// Only another goroutine can come between a save's start and its list of keys.
func TestChangesBeforeASnapshotListsItsKeys(t *testing.T) {
	var file bytes.Buffer
	var source, k Keyspace
	source.SAdd("k", "new")
	k.SAdd("k", "gone")
	k.Del("k") // which leaves an empty shard for the file's table
	k.SAdd("kept", "old")
	moment := k.openSnapshot()
	defer moment.close()

	k.Del("kept")
	writeErr := source.WriteRDB(&file)
	if _, err := k.ReadRDB(&file, 0); writeErr != nil || err != nil {
		t.Fatal(writeErr, err)
	}
	k.SAdd("later", "1")
	if got := moment.entries(); len(got) != 1 || !unpack(got[0].Value).has("old") {
		t.Errorf("the snapshot has %d keys, or not the old set", len(got))
	}
}
