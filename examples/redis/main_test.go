package main

import (
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/intset/intset/internal/testkit/redistest"
)

// start skips the test if there is no redis-server, unless INTSET_REQUIRE_REDIS is set.
func start(t *testing.T, args ...string) (*redistest.Server, *redis.Client) {
	t.Helper()
	// With sanitizing, RESTORE and loading check the inside of a value too.
	server, err := redistest.Start(append(args, "--sanitize-dump-payload", "yes")...)
	if errors.Is(err, exec.ErrNotFound) && os.Getenv("INTSET_REQUIRE_REDIS") == "" {
		t.Skip(err)
	}
	check(t, err)
	client := redis.NewClient(&redis.Options{Addr: server.Socket})
	t.Cleanup(func() {
		_ = client.Close()
		server.Stop()
	})
	eventually(t, "the server has loaded its file", func() bool { return client.DBSize(t.Context()).Err() == nil })
	return server, client
}

func startServer(t *testing.T, args ...string) *redis.Client {
	t.Helper()
	_, client := start(t, args...)
	return client
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("timed out waiting until", what)
		}
	}
}

func TestIntersect(t *testing.T) {
	client, ctx := startServer(t), t.Context()
	client.SAdd(ctx, "ints", 1, 2, 3, 100000)
	client.SAdd(ctx, "mixed", "a", 2, 100000)
	client.Set(ctx, "text", "hello", 0)

	n, err := intersect(ctx, client, "result", []string{"ints", "mixed"})
	if got := client.SMembers(ctx, "result").Val(); err != nil || n != 2 || !slices.Equal(got, []string{"2", "100000"}) {
		t.Errorf("the result is %q; intersect = %d, %v", got, n, err)
	}
	if _, err := intersect(ctx, client, "result", []string{"missing", "text"}); err == nil || !strings.Contains(err.Error(), "holds a string") || client.SCard(ctx, "result").Val() != 2 {
		t.Errorf("a key of another type gives %v", err)
	}
	if n, err := intersect(ctx, client, "result", []string{"ints", "missing"}); err != nil || n != 0 || client.Exists(ctx, "result").Val() != 0 {
		t.Errorf("a missing key gives %d, %v", n, err)
	}
}
