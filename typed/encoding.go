package typed

import (
	"fmt"
	"math"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/block"
	"github.com/intset/intset/internal/fault"
	"github.com/intset/intset/internal/text"
)

// AppendBinary appends the blob of the members' true values.
func AppendBinary[T Integer](keys dispatch.Set, dst []byte) ([]byte, error) {
	if orderOf[T](keys).wrapped() == 0 {
		return keys.AppendBinary(dst)
	}
	if greatest, _ := Max[T](keys); uint64(greatest) > math.MaxInt64 {
		return dst, fmt.Errorf("intset: member %d is above math.MaxInt64, which a blob cannot hold; use JSON or text",
			uint64(greatest))
	}
	values := make([]int64, 0, keys.Len())
	for v := range All[T](keys) {
		values = append(values, int64(v))
	}
	return dispatch.Of(values...).AppendBinary(dst)
}

// UnmarshalBinary replaces *keys with those of the members in a blob.
func UnmarshalBinary[T Integer](keys *dispatch.Set, data []byte) error {
	viewed, err := View[T](data)
	if err != nil {
		return err
	}
	*keys = viewed
	if viewed.MemoryUsage() == 0 {
		*keys = viewed.Clone()
	}
	return nil
}

// ViewFirst is View for the first of some blobs. It also returns what follows that.
func ViewFirst[T Integer](data []byte) (keys dispatch.Set, rest []byte, err error) {
	blob, rest := block.Cut(data)
	if keys, err = View[T](blob); err != nil {
		return keys, nil, err
	}
	return keys, rest, nil
}

// View returns the keys of the members in a blob: in place, if they are its values.
func View[T Integer](blob []byte) (dispatch.Set, error) {
	values, err := dispatch.View(blob)
	if err != nil {
		return dispatch.Set{}, err
	}
	lo, _ := values.Min()
	hi, _ := values.Max()
	least, greatest := text.Limits[T]()
	for _, v := range []int64{lo, hi} {
		if v < least || v > 0 && uint64(v) > greatest {
			i, _ := values.Search(v)
			return dispatch.Set{}, fault.Invalid("blob's member %d at index %d is out of range (%d to %d)",
				v, i, least, greatest)
		}
	}
	// The blob keeps its width, unless that is wider than T.
	if key(T(hi)) == hi && values.Width() <= max(2, block.BytesIn[T]()) {
		return values, nil
	}
	members := make([]T, 0, values.Len())
	for v := range values.All() {
		members = append(members, T(v))
	}
	return keysFrom(members), nil
}

// MarshalJSON returns the members in the form [5,13].
func MarshalJSON[T Integer](keys dispatch.Set) ([]byte, error) {
	return text.JSON(keys.Len(), indexerOf[T](keys).at), nil
}

// UnmarshalJSON replaces *keys with those of the members in a JSON array.
func UnmarshalJSON[T Integer](keys *dispatch.Set, data []byte) error {
	if text.IsNull(data) {
		return nil
	}
	members, err := text.ParseJSON[T](data)
	return replace(keys, members, err)
}

// replace makes *keys those of what a parser returned, unless it failed.
func replace[T Integer](keys *dispatch.Set, members []T, err error) error {
	if err == nil {
		*keys = keysFrom(members)
	}
	return err
}

// AppendText appends the members in the form 5,13.
func AppendText[T Integer](keys dispatch.Set, dst []byte) ([]byte, error) {
	return text.Append(dst, keys.Len(), indexerOf[T](keys).at), nil
}

// UnmarshalText replaces *keys with those of the members in a list or a blob.
func UnmarshalText[T Integer](keys *dispatch.Set, data []byte) error {
	if block.IsBlob(data) {
		return UnmarshalBinary[T](keys, data)
	}
	members, err := text.Parse[T](data)
	return replace(keys, members, err)
}

// String returns the members in the form {5 13}.
func String[T Integer](keys dispatch.Set) string {
	return text.String(keys.Len(), indexerOf[T](keys).at)
}
