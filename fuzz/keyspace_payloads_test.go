package fuzz

import (
	"bytes"
	"encoding/binary"
	"errors"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

func (c *commander) copyByPayload(src string) {
	payload, ok := c.real.Dump(src)
	same(c, "DUMP", ok, c.model.sets[src] != nil)
	dst, replace := c.key(), c.byte()%2 == 0
	var want error
	switch {
	case !replace && c.model.sets[dst] != nil:
		want = set.ErrKeyExists
	case !ok:
		want = set.ErrInvalid
	default:
		c.model.store(dst, c.model.members(src))
	}
	if err := c.real.Restore(dst, payload, replace); !errors.Is(err, want) {
		c.Fatalf("RESTORE gives %v, want %v", err, want)
	}
}

// restoreList restores members in no order, as Redis lists them: perhaps more than are
// loaded in one batch, and perhaps with the first one repeated at the end.
func (c *commander) restoreList(dst string) {
	members := c.members()
	for i := range pick[int64](&c.program, 0, 0, 0, 0, 0, 0, 1024, 2100) {
		members = append(members, strconv.FormatInt(i*7919%2111<<20, 10))
	}
	seen := make(map[string]bool, len(members))
	members = slices.DeleteFunc(members, func(m string) bool {
		isRepeat := seen[m]
		seen[m] = true
		return isRepeat
	})
	var want error
	if len(members) == 0 || c.byte()%2 == 0 {
		members, want = append(members, members[:min(len(members), 1)]...), set.ErrInvalid
	} else {
		c.model.store(dst, members)
	}
	const plainSet, length32 = 2, 0x80
	body := binary.BigEndian.AppendUint32([]byte{plainSet, length32}, uint32(len(members)))
	for _, m := range members {
		body = append(append(body, byte(len(m))), m...)
	}
	if err := c.real.Restore(dst, testkit.Sealed(body), true); !errors.Is(err, want) {
		c.Fatalf("RESTORE of %d members gives %v, want %v", len(members), err, want)
	}
}

// A meddler takes a step before its first write.
type meddler struct {
	bytes.Buffer
	step func()
}

func (m *meddler) Write(p []byte) (int, error) {
	if m.Len() == 0 {
		m.step()
	}
	return m.Buffer.Write(p)
}

// duringSave takes the next step while a save is open. Neither may disturb the other.
func (c *commander) duringSave(string) {
	expiries := map[string]time.Time{}
	for key := range c.model.sets {
		expiries[key] = c.model.expiry[key]
	}
	var want bytes.Buffer
	got := meddler{step: c.step}
	if err := errors.Join(c.real.WriteRDB(&want), c.real.WriteRDB(&got)); err != nil || !bytes.Equal(got.Bytes(), want.Bytes()) {
		c.Fatalf("the file has %d bytes for %d, or others: %v", got.Len(), want.Len(), err)
	}
	saved := map[string]time.Time{}
	for entry, err := range set.RDBEntries(&want) {
		same(c, "RDBEntries' error", err, nil)
		saved[entry.Key] = entry.Expires
	}
	same(c, "the saved keys and expiries agree", maps.EqualFunc(saved, expiries, time.Time.Equal), true)
}
