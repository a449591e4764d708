package interop

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// skipOrFail skips a test whose server is not installed, unless
// INTSET_REQUIRE_SERVERS is set.
func skipOrFail(t *testing.T, err error) {
	t.Helper()
	if errors.Is(err, exec.ErrNotFound) && os.Getenv("INTSET_REQUIRE_SERVERS") == "" {
		t.Skip(err)
	}
	check(t, err)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startPostgres runs a private server on a Unix socket, and returns how to connect.
func startPostgres(t *testing.T) string {
	t.Helper()
	installed, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb") // Debian keeps it off the PATH
	initdb, err := exec.LookPath(append(installed, "initdb")[0])
	skipOrFail(t, err)
	dir, err := os.MkdirTemp("", "pg") // short: a socket's path has a low limit
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })

	var asUser []string
	if os.Geteuid() == 0 { // Postgres refuses to run as root
		asUser = []string{"runuser", "-u", "nobody", "--"}
		check(t, exec.Command("chown", "nobody", dir).Run())
	}
	run := func(program string, args ...string) {
		words := slices.Concat(asUser, []string{filepath.Join(filepath.Dir(initdb), program), "-D", filepath.Join(dir, "data")}, args)
		command := exec.Command(words[0], words[1:]...)
		command.Dir = dir
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", program, err, output)
		}
	}
	run("initdb", "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
	run("pg_ctl", "-l", filepath.Join(dir, "log"), "-o", "-c listen_addresses= -c fsync=off -k "+dir, "-w", "start")
	t.Cleanup(func() { run("pg_ctl", "-m", "immediate", "-w", "stop") })
	return "user=test dbname=postgres sslmode=disable host=" + dir
}
