package suite

import (
	"github.com/intset/intset/bench/internal/peer"
	"github.com/intset/intset/bench/internal/race"
	"github.com/intset/intset/bench/internal/report"
	"github.com/intset/intset/bench/internal/workload"
	"github.com/intset/intset/dispatch"
	"github.com/intset/intset/internal/kernel"
)

func (s *suite) update() {
	const title = "Building by single inserts (ns per insert)"
	s.raceUpdates(title, "build", peer.Updater.Building, func(c workload.Cell) workload.Stream {
		return c.Source().Sets(workload.StreamLength/c.Size, c.Size)
	})
	s.raceUpdates("Insert/remove churn (ns per change)", "churn", peer.Updater.Churning, workload.Cell.Churn)
}

func (s *suite) raceUpdates(
	title, kind string,
	enter func(peer.Updater, workload.Stream) race.Contender,
	prepare func(workload.Cell) workload.Stream,
) {
	s.Heading(title, report.Columns("cell", "intset"), peerColumns, report.Columns("vs Redis C", "vs Go map"))
	ratios := report.Summary{}
	for _, c := range workload.StandardCells() {
		w := prepare(c)
		inIntmap := workload.ByWidth(c.Bits, peer.IntmapUpdater[int16], peer.IntmapUpdater[int32], peer.IntmapUpdater[int64])
		inSlice := workload.ByWidth(c.Bits, peer.SliceUpdater[int16], peer.SliceUpdater[int32], peer.SliceUpdater[int64])
		inMap := workload.ByWidth(c.Bits, peer.MapUpdater[int16], peer.MapUpdater[int32], peer.MapUpdater[int64])
		t := race.Run(workload.StreamLength,
			enter(intsetUpdater(), w),
			enter(inMap(), w),
			enter(inSlice(), w),
			enter(workload.ByWidth(c.Bits, peer.RoaringUpdater, peer.RoaringUpdater, peer.Roaring64Updater)(c.Bits), w),
			enter(inIntmap(), w),
			s.redis.Contender(kind, w),
		)
		vsRedis := ratios.Add("vs Redis C", t[1+redisPeerColumn]/t[0])
		s.Row(c.String(), t, vsRedis, ratios.Add("vs Go map", t[1+mapPeer]/t[0]))
	}
	s.Summarize(ratios)
}

//go:noinline // see race.Timed
func intsetUpdater() peer.Updater {
	var s dispatch.Set
	return peer.Updater{Build: func(values []int64) (n int) {
		s = dispatch.Set{}
		for _, v := range values {
			n += kernel.Bit(s.Insert(v))
		}
		return n
	}, Churn: func(values []int64) (n int) {
		for i := 0; i < len(values); i += 2 {
			n += kernel.Bit(s.Insert(values[i])) + kernel.Bit(s.Remove(values[i+1]))
		}
		return n
	}}
}
