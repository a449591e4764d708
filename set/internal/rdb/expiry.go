package rdb

import (
	"strconv"
	"time"
)

// KeyDB and Dragonfly let single members expire. Those whose time has passed are left
// out, and the sink is told if there are others.

// expiringSet reads Dragonfly's form: each member is followed by its time, or by -1.
func (r *reader) expiringSet(sink Sink) {
	const epoch = 1675209600 // its times are in seconds from February 2023
	now := time.Now().Unix() - epoch
	var member []byte
	for count := r.memberCount(); count > 0 && r.err == nil; count-- {
		member = append(member[:0], r.string().text()...)
		switch when := r.time(); {
		case when == -1:
			r.deliver(verbatim(member), sink)
		case when > now:
			r.deliver(verbatim(member), sink)
			sink.MemberExpires()
		}
	}
}

// time reads a string that holds one.
func (r *reader) time() int64 {
	text := r.stringUpTo(longestAuxName).text()
	when, err := strconv.ParseInt(string(text), 10, 64)
	if err != nil {
		r.fail("a member's expiry is %q, which is not a time", text)
	}
	return when
}

const longestAuxName = 32

// nextAux reads the name of an aux field, if one comes next.
func (r *reader) nextAux() (name string, ok bool) {
	if next := r.peek(1); r.err != nil || len(next) == 0 || next[0] != opAux {
		return "", false
	}
	r.byte()
	return string(r.stringUpTo(longestAuxName).text()), r.err == nil
}

// expiredMembers reads the aux fields after a set, where KeyDB gives a member and then
// its time. Those after any other key are passed over like all aux fields.
func (r *reader) expiredMembers(sink Sink) (expired []string) {
	var member *string
	for name, ok := r.nextAux(); ok; name, ok = r.nextAux() {
		switch {
		case name == "keydb-subexpire-key":
			member = new(string(r.string().text()))
		case name != "keydb-subexpire-when":
			aString(r)
		case member == nil:
			r.fail("a member's expiry comes with no member")
		default:
			if r.time() < time.Now().UnixMilli() {
				expired = append(expired, *member)
			} else {
				sink.MemberExpires()
			}
			member = nil
		}
	}
	return expired
}
