package suite

import (
	"slices"
	"testing"

	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/internal/testkit"
)

const (
	readsTheHeader = "it reads only the header, as Len does"
	hasNoPeer      = "it is about how a set is stored, and a slice has nothing like it"
	anAdapter      = "it hands the members to a driver or an encoder, whose own work takes the time"
)

// unmeasured says why an operation has no row.
var unmeasured = map[string]string{
	"IsZero": readsTheHeader, "Width": hasNoPeer, "MemoryUsage": hasNoPeer, "Clear": "it stores one word",
	"String": "it is AppendText with other punctuation",
	"Value":  anAdapter, "Scan": anAdapter, "MarshalYAML": anAdapter, "UnmarshalYAML": anAdapter,
	"MarshalBSONValue": anAdapter, "UnmarshalBSONValue": anAdapter, "ProxyBSON": anAdapter, "UnmarshalBSON": anAdapter,
	"Hash": anAdapter,
}

var allOperations = slices.Concat(commonOperations, otherOperations, encodingOperations)

func TestEveryOperationHasARowOrAReason(t *testing.T) {
	exported := testkit.Operations(t, "../../../dispatch", "Set")
	for _, name := range exported {
		hasRow := slices.ContainsFunc(allOperations, func(op operation) bool { return op.name == name && len(op.peers) > 0 })
		if hasRow == (unmeasured[name] != "") {
			t.Errorf("%s must have either a row beside plain Go, or a reason", name)
		}
	}
	for name := range unmeasured {
		if !slices.Contains(exported, name) {
			t.Errorf("dispatch has no %s", name)
		}
	}
}

func TestOperationsAgreeWithTheirPeers(t *testing.T) {
	for _, r := range workload.Each(append(tinySizes[1].AtEachWidth(), largerSize), newUnevenRace) {
		for _, op := range allOperations {
			for i, loop := range op.peers {
				if got, want := op.ours(r.sets), loop(r.lists); got != want {
					t.Errorf("%s, %v: the checksum is %d, but peer %d has %d", op.name, r.Uneven, got, i, want)
				}
			}
		}
	}
}
