// Package redistest runs a private redis-server for tests and benchmarks.
package redistest

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// A Server listens on a Unix socket, and saves nothing unless it is told to.
type Server struct {
	Socket  string
	Dir     string // where it keeps its files
	process *exec.Cmd
}

// Start starts redis-server with extra arguments, and waits until it listens.
// If it is not installed, the error wraps exec.ErrNotFound.
func Start(args ...string) (*Server, error) {
	dir, err := os.MkdirTemp("", "redis") // short: a socket's path has a low limit
	if err != nil {
		return nil, err
	}
	s := &Server{Socket: filepath.Join(dir, "socket"), Dir: dir}
	log := filepath.Join(dir, "log")
	s.process = exec.Command("redis-server", append([]string{
		"--port", "0", "--unixsocket", s.Socket, "--save", "", "--dir", dir, "--logfile", log,
	}, args...)...)
	if err := s.process.Start(); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if connection, err := net.Dial("unix", s.Socket); err == nil {
			return s, connection.Close()
		}
	}
	output, _ := os.ReadFile(log)
	s.Stop()
	return nil, fmt.Errorf("redis-server did not start:\n%s", output)
}

// Stop ends the server and removes its files.
func (s *Server) Stop() {
	_ = s.process.Process.Kill()
	_ = s.process.Wait()
	_ = os.RemoveAll(s.Dir)
}
