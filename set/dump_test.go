package set_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"testing"

	"github.com/intset/intset/internal/testkit"
	"github.com/intset/intset/set"
)

func restore(t *testing.T, payload []byte, opts ...set.Option) *set.Set {
	t.Helper()
	s, err := set.Restore(payload, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func dump(t *testing.T, s *set.Set) []byte {
	t.Helper()
	payload, err := s.Dump()
	if err != nil {
		t.Fatal(err)
	}
	return payload
}

func TestRecordedPayloads(t *testing.T) {
	for _, d := range testkit.Dumps(t) {
		t.Run(d.Server+"/"+d.Name, func(t *testing.T) {
			var members []string
			for _, m := range d.Members {
				members = append(members, string(m))
			}
			input := bytes.Clone(d.Payload)
			s := restore(t, input)
			clear(input)
			encoding := set.Of(members...).Encoding()
			wantSet(t, s, encoding, members...)
			wantSet(t, restore(t, d.Payload, set.MaxIntsetEntries(0)), set.Hashtable, members...)

			payload := dump(t, s)
			wantSet(t, restore(t, payload), encoding, members...)
			if value := payload[:len(payload)-10]; d.Blob != nil && !bytes.HasSuffix(value, d.Blob) || payload[len(value)] != 6 {
				t.Errorf("the payload is %x; want version 6 and the blob %x", payload, []byte(d.Blob))
			}
		})
	}
}

func TestEveryLengthEncoding(t *testing.T) {
	wantSet(t, restore(t, testkit.Sealed(testkit.Unhex(t, "02 01 c0ff"))), set.Intset, "-1")
	wantSet(t, restore(t, testkit.Sealed(testkit.Unhex(t, "02 8000000001 810000000000000001 61"))), set.Hashtable, "a")
	var members []string
	for _, n := range []int{0, 63, 64, 16383, 16384} {
		members = append(members, strings.Repeat("x", n))
	}
	wantSet(t, restore(t, dump(t, set.Of(members...))), set.Hashtable, members...)
}

// listpackOf returns the payload of one member whose entry has the given size.
func listpackOf(t *testing.T, size int, backLength string) (payload []byte, member string) {
	member = strings.Repeat("x", size-5)
	entry := append(binary.LittleEndian.AppendUint32([]byte{0xF0}, uint32(len(member))), member...)
	entry = append(entry, testkit.Unhex(t, backLength)...)
	listpack := append(binary.LittleEndian.AppendUint32(nil, uint32(len(entry)+7)), 0xFF, 0xFF) // count unknown
	listpack = append(append(listpack, entry...), 0xFF)
	return testkit.Sealed(append(binary.BigEndian.AppendUint32([]byte{20, 0x80}, uint32(len(listpack))), listpack...)), member
}

func TestListpackBackLengths(t *testing.T) {
	for size, forms := range map[int][]string{
		127: {"7f"}, 128: {"0180"}, 16382: {"7ffe"}, 16383: {"00ffff", "7fff"}, 16384: {"018080"},
		2097150: {"7ffffe"}, 2097151: {"00ffffff", "7fffff"}, 2097152: {"01808080"},
	} {
		for _, backLength := range forms {
			payload, member := listpackOf(t, size, backLength)
			wantSet(t, restore(t, payload), set.Hashtable, member)
		}
	}
	for size, forms := range map[int][]string{127: {"ff", "00ff"}, 128: {"8180", "0100"}, 16382: {"00fffe"}, 16383: {"007fff", "ffff", "7f7f", "80ffff"}} {
		for _, backLength := range forms {
			payload, _ := listpackOf(t, size, backLength)
			wantRefused(t, payload, "back-length")
		}
	}
}

func TestPayloadsOfNewerServers(t *testing.T) {
	for _, body := range []string{"f3 01 6b6d6574 02 05 00 02 01 0161", "f3 02 6b6d6574 00 6b6d6575 05 0178 03 00000000 04 0000000000000000 01 07 00 02 01 0161"} {
		wantSet(t, restore(t, testkit.Sealed(testkit.Unhex(t, body))), set.Hashtable, "a")
	}
	wantSet(t, restore(t, testkit.Unhex(t, "02 01 0161 0d00 0000000000000000")), set.Hashtable, "a")

	const expiring, unsure = "holds a set whose members expire", "depends on the vendor"
	for start, mention := range map[string]string{
		"22 00 1100": expiring, "23 00 1100": expiring, "18 00 5200": expiring, "18 00 0c00": "holds a hash", "16 00 5000": "holds a hash",
		"20 00 0f00": "holds a hash", "17 00 5100": "path hash", "20 00 0b00": unsure, "18 00 0b00": unsure, "19 00 5100": unsure, "22 00 0b00": unsure,
	} {
		wantRefused(t, testkit.Unhex(t, start+"0000000000000000"), mention)
	}
}

func wantRefused(t *testing.T, payload []byte, mention string) {
	t.Helper()
	s := set.Of("kept")
	var err error
	allocated := testkit.Allocated(func() { err = s.UnmarshalBinary(payload) })
	if !errors.Is(err, set.ErrInvalid) || !strings.Contains(err.Error(), mention) || allocated > 1<<16 {
		t.Errorf("%.40x: the error is %v, after allocating %d bytes; want ErrInvalid with %q", payload, err, allocated, mention)
	}
	wantSet(t, s, set.Hashtable, "kept")
}

func TestBadPayloads(t *testing.T) {
	for body, mention := range map[string]string{
		"00 0161": "string", "12 00": "list", "10 00": "hash", "11 00": "sorted set", "15 00": "stream", "63 00": "unknown RDB type 99",
		"02": "truncated", "02 02 0161": "truncated", "02 01 0561": "truncated", "02 01 c100": "truncated",
		"02 01 0161 00": "trailing", "0b 0a 02000000010000000700 00": "trailing",
		"02 00": "empty", "0b 08 0200000000000000": "empty", "14 07 070000000000ff": "empty",
		"02 02 0161 0161": `"a" is repeated`, "02 02 c007 0137": `"7" is repeated`,
		"0b 0c 020000000200000007000700": "repeated", "0b 0c 020000000200000007000500": "out of order", "0b c007": "header",
		"02 80ffffffff 0161": "4294967295 members", "02 81ffffffffffffffff 0161": "members is declared",
		"02 01 807fffffff 61": "2147483647 bytes", "02 01 81ffffffffffffffff": "bytes is declared", "0b 08 0800000000000010": "count",
		"14 0a 0a000000 0100 8161 82 ff": "continuation bit", "f3 01 6b6d6574 06": "unknown tag", "f3 3f 6b6d6574 00": "truncated", "f3 00 00 0161": "string",
		"02 82": "unknown length encoding", "02 01 c4": "unknown length encoding",
		"02 01 c3 02 807fffffff 0061": "declares a length of 2147483647", "02 01 c3 03 01 016162": "but holds 2",
		"02 01 c3 02 02 0161": "LZF data is truncated", "02 01 c3 04 0a 0061e000": "LZF data is truncated",
		"02 01 c3 04 04 00612001":  "before its start",
		"14 09 0a00000001000701ff": "10 bytes is declared", "14 09 0900000002000701ff": "count of 2", "14 09 0900000001000702ff": "back-length",
		"14 08 0800000001000701": "truncated", "14 0a 0a00000001000701ff00": "trailing", "14 09 090000000100f501ff": "unknown entry encoding",
		"14 0c 0c00000002000701813702ff": `"7" is repeated`, "14 0c 0c0000000100f0ffffff7fff": "2147483647 bytes",
	} {
		wantRefused(t, testkit.Sealed(testkit.Unhex(t, body)), mention)
	}
	// A million members are declared and there, but the second repeats the first.
	for _, member := range []string{"00", "c007"} {
		wantRefused(t, testkit.Sealed(testkit.Unhex(t, "02 80000f4240"+strings.Repeat(member, 1_000_000))), "repeated")
	}

	good := dump(t, set.Of("1", "a"))
	for i := range good {
		flipped := bytes.Clone(good)
		flipped[i] ^= 1
		wantRefused(t, flipped, "CRC")
		wantRefused(t, good[:max(i, 1)], "truncated")
	}
	wantRefused(t, append(good, 0), "trailing")
	if _, err := set.Restore(nil); !errors.Is(err, set.ErrInvalid) {
		t.Errorf("no bytes give %v", err)
	}
}

func TestTheEmptySet(t *testing.T) {
	if _, err := set.New().Dump(); err == nil {
		t.Error("Dump gave no error")
	}
	s := set.Of("a")
	data, err := set.New().MarshalBinary()
	if err := errors.Join(err, s.UnmarshalBinary(data)); err != nil || len(data) != 0 {
		t.Errorf("MarshalBinary = %x, %v", data, err)
	}
	wantSet(t, s, set.Intset)
}
