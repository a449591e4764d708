package main

import (
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/internal/testkit/redistest"
	"github.com/intset/intset/set"
)

const loopback = "127.0.0.1"

type node struct {
	server  *redistest.Server
	client  *redis.Client
	address string
}

// freePorts returns ports that nothing listened on a moment ago.
func freePorts(t *testing.T, n int) (ports []string) {
	for range n {
		listener, err := net.Listen("tcp", net.JoinHostPort(loopback, "0"))
		check(t, err)
		defer func() { _ = listener.Close() }()
		ports = append(ports, strconv.Itoa(listener.Addr().(*net.TCPAddr).Port))
	}
	return ports
}

// startCluster starts three nodes that share the slots evenly. They go on serving their
// own slots while another is down.
func startCluster(t *testing.T) (nodes []node) {
	const count, slots = 3, 16384
	ports, ctx := freePorts(t, 2*count), t.Context()
	for i := range count {
		server, client := start(t, "--bind", loopback, "--port", ports[2*i], "--cluster-port", ports[2*i+1],
			"--cluster-enabled", "yes", "--cluster-announce-ip", loopback, "--cluster-require-full-coverage", "no")
		check(t, client.Do(ctx, "cluster", "addslotsrange", i*slots/count, (i+1)*slots/count-1).Err())
		check(t, client.Do(ctx, "cluster", "meet", loopback, ports[0], ports[1]).Err())
		nodes = append(nodes, node{server, client, net.JoinHostPort(loopback, ports[2*i])})
	}
	for _, n := range nodes {
		eventually(t, "the nodes agree", func() bool {
			info := n.client.ClusterInfo(ctx).Val()
			return strings.Contains(info, "cluster_state:ok") && strings.Contains(info, fmt.Sprint("cluster_slots_ok:", slots))
		})
	}
	return nodes
}

func TestACluster(t *testing.T) {
	nodes, ctx := startCluster(t), t.Context()
	cluster := connect(nodes[0].address + "," + nodes[1].address + "," + nodes[2].address)
	defer func() { _ = cluster.Close() }()

	// Their slots put b on the first node, c on the second and a on the third.
	sets := map[string][]string{"b": numbered("", 1000), "c": {"5", "13", "2000"}, "a": {"5", "13", "x"}}
	for key, members := range sets {
		check(t, cluster.SAdd(ctx, key, members).Err())
	}
	for i, key := range []string{"b", "c", "a"} {
		if nodes[i].client.Exists(ctx, key).Val() != 1 {
			t.Fatalf("key %s is not on node %d", key, i)
		}
	}
	const dst = "{b}result"
	if err := cluster.SInterStore(ctx, dst, "a", "b", "c").Err(); err == nil || !strings.Contains(err.Error(), "CROSSSLOT") {
		t.Errorf("the server's own SINTERSTORE gives %v", err)
	}
	if n, err := intersect(ctx, cluster, dst, []string{"a", "b", "c"}); n != 2 || err != nil {
		t.Errorf("intersect = %d, %v", n, err)
	}
	sets[dst] = []string{"5", "13"}

	var whole set.Keyspace
	for i, n := range nodes {
		if readSaved(t, &whole, n.server, n.client, 0) == 0 {
			t.Errorf("node %d has no sets", i)
		}
	}
	wantSets(t, &whole, sets)

	nodes[2].server.Stop()
	// A missing key must not hide the failure, and nor may a first key that is there.
	for _, keys := range [][]string{{"b", "a"}, {"{b}missing", "a"}} {
		if n, err := intersect(ctx, cluster, dst, keys); err == nil {
			t.Errorf("with a node down, intersect of %q = %d", keys, n)
		}
		if got := nodes[0].client.SMembers(ctx, dst).Val(); !slices.Equal(got, sets[dst]) {
			t.Errorf("with a node down, the destination became %q", got)
		}
	}
}
