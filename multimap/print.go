package multimap

import (
	"fmt"
	"log/slog"
	"strings"

	"github.com/intset/intset/internal/text"
)

// String returns m's lists in the form {1:{5 13} 2:{8}}. It shows the first 1,000 pairs, and "..." if there are more.
func (m *Map[K, V]) String() string {
	var lists []string
	left := text.MostPrinted
	for k := range m.Keys().All() {
		if left == 0 {
			lists = append(lists, "...")
			break
		}
		all := m.Any(k)
		values := all.AppendFirst(nil, left)
		left -= len(values)
		list := text.String(len(values), func(i int) V { return values[i] })
		if len(values) < all.Len() {
			list = strings.TrimSuffix(list, "}") + " ...}"
		}
		lists = append(lists, fmt.Sprintf("%d:%s", k, list))
	}
	return "{" + strings.Join(lists, " ") + "}"
}

// LogValue gives package slog what String returns.
func (m *Map[K, V]) LogValue() slog.Value { return slog.StringValue(m.String()) }

// String returns that of r's map by key.
func (r *Relation[K, V]) String() string { return r.ByKey().String() }

// LogValue gives package slog what String returns.
func (r *Relation[K, V]) LogValue() slog.Value { return r.ByKey().LogValue() }
