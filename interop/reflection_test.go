package interop

import (
	"fmt"
	"testing"

	"github.com/aws/aws-sdk-go-v2/feature/dynamodb/attributevalue"
	"github.com/go-test/deep"
	"github.com/jinzhu/copier"
	"github.com/mitchellh/copystructure"
	"github.com/mitchellh/hashstructure/v2"
	"github.com/mohae/deepcopy"

	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/testkit/ids"
	"github.com/intset/intset/set"
)

// These tests hold the table in docs/formats.md of libraries that look for exported fields.

type account struct{ Follows dispatch.Set }

func TestCopiers(t *testing.T) {
	var shallow, converted account
	original := account{dispatch.Of(5, 13)}
	clone := copier.TypeConverter{SrcType: dispatch.Set{}, DstType: dispatch.Set{}, Fn: func(s any) (any, error) {
		return s.(dispatch.Set).Clone(), nil
	}}
	check(t, copier.Copy(&shallow, &original))
	cloning := copier.Option{DeepCopy: true, Converters: []copier.TypeConverter{clone}}
	check(t, copier.CopyWithOption(&converted, &original, cloning))
	copied, err := copystructure.Copy(original)
	check(t, err)
	deeply := deepcopy.Copy(original)
	original.Follows.Remove(5)
	if got := fmt.Sprint(shallow, converted, copied, deeply); got != "{{13}} {{5 13}} {{}} {{}}" {
		t.Errorf("the copies are %s", got)
	}
}

func TestDynamoDB(t *testing.T) {
	for useMethods, want := range map[bool]string{false: "{}", true: "{5 13}"} {
		item, err := attributevalue.MarshalMapWithOptions(account{dispatch.Of(5, 13)},
			func(o *attributevalue.EncoderOptions) { o.UseEncodingMarshalers = useMethods })
		check(t, err)
		var got account
		check(t, attributevalue.UnmarshalMapWithOptions(item, &got,
			func(o *attributevalue.DecoderOptions) { o.UseEncodingUnmarshalers = useMethods }))
		if got.Follows.String() != want {
			t.Errorf("with UseEncodingMarshalers %t, the set comes back as %v", useMethods, got.Follows)
		}
	}
}

func hashesTell[S any](t *testing.T, a, same, other S) {
	t.Helper()
	hash := func(s S) uint64 {
		sum, err := hashstructure.Hash(struct{ Field S }{s}, hashstructure.FormatV2, nil)
		check(t, err)
		return sum
	}
	if hash(a) != hash(same) || hash(a) == hash(other) {
		t.Errorf("%v, %v and %v have the hashes %x, %x and %x", a, same, other, hash(a), hash(same), hash(other))
	}
}

func TestHashstructure(t *testing.T) {
	wide := dispatch.Of(5, 1<<40)
	wide.Remove(1 << 40)
	hashesTell(t, dispatch.Of(5), wide, dispatch.Of(6))
	hashesTell(t, ids.UserIDSetOf(5), ids.UserIDSetOf(5), ids.UserIDSetOf())
	hashesTell(t, set.Of("a", "b"), set.Of("b", "a"), set.Of("a,b"))
	hashesTell(t, *set.Of("a"), *set.Of("a"), *set.Of("b"))
}

func TestDeep(t *testing.T) {
	if deep.Equal(account{dispatch.Of(5)}, account{dispatch.Of(6)}) == nil {
		t.Error("it does not find a set of integers' Equal")
	}
	if deep.Equal(set.Of("a"), set.Of("b")) != nil {
		t.Error("it now tells sets of strings apart")
	}
}
