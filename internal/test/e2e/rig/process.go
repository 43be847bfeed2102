package rig

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// process is a running daemon.
type process struct {
	stop func()
	// child is nil for a daemon inside the test.
	child *os.Process
	done  chan struct{}
	err   error
	// needed is set from when it listens until the test ends it.
	needed atomic.Bool
}

var listening = regexp.MustCompile(`\bapi=(https?://\S+)`)

// Start runs the daemon inside the test, and waits until it is ready.
func (r *Rig) Start() {
	r.t.Helper()
	r.check("start the daemon", r.Launch())
	r.AwaitReady()
}

// Launch runs the daemon inside the test, and waits only until its API listens.
// It returns the error with which the daemon refuses to start, if any.
func (r *Rig) Launch() error {
	r.t.Helper()
	cfg, err := config.Load(r.WriteConfig())
	if err != nil {
		return err
	}
	lookupEnv := func(name string) (string, bool) { value, ok := r.env[name]; return value, ok }
	load := func() (*config.Config, error) { return config.Load(filepath.Join(r.Dir, "sigrelay.toml")) }
	return r.LaunchFunc(func(ctx context.Context, log *slog.Logger) error {
		return daemon.Run(ctx, cfg, daemon.Options{Log: log, Version: "test", LookupEnv: lookupEnv, Load: load})
	})
}

// LaunchFunc is [Rig.Launch] for a function that runs the daemon in its own way.
func (r *Rig) LaunchFunc(run func(context.Context, *slog.Logger) error) error {
	r.t.Helper()
	ctx, stop := context.WithCancel(context.Background())
	log := slog.New(slog.NewTextHandler(r.log, &slog.HandlerOptions{Level: r.logLevel()}))
	return r.follow(&process{stop: stop}, len(r.Log()), func() error { return run(ctx, log) })
}

// logLevel keeps debug lines out of benchmarks.
func (r *Rig) logLevel() slog.Level {
	if _, measuring := r.t.(*testing.B); measuring {
		return slog.LevelInfo
	}
	return slog.LevelDebug
}

// LaunchBinary is [Rig.Launch] for the real binary, which can be sent signals.
func (r *Rig) LaunchBinary(args ...string) {
	r.t.Helper()
	r.LaunchCommand(r.Command(append([]string{"run"}, args...)...))
}

// LaunchCommand is [Rig.LaunchBinary] for any program that runs the daemon.
func (r *Rig) LaunchCommand(command *exec.Cmd) {
	r.t.Helper()
	r.WriteConfig()
	command.Stderr = r.log
	logged := len(r.Log())
	r.check("run the binary", command.Start())
	child := &process{child: command.Process, stop: func() {
		_ = command.Process.Signal(syscall.SIGTERM) // It may have exited already.
		_ = command.Process.Signal(syscall.SIGCONT)
	}}
	r.check("start the daemon", r.follow(child, logged, command.Wait))
}

func (r *Rig) follow(p *process, logged int, run func() error) error {
	r.t.Helper()
	p.done = make(chan struct{})
	go func() {
		defer close(p.done)
		if p.err = run(); p.err != nil && p.needed.Load() {
			testchain.Abandon(r.t, fmt.Errorf("the daemon exited: %w", p.err))
		}
	}()
	r.running = p
	testchain.Eventually(r.t, "the daemon to listen", func() bool {
		select {
		case <-p.done:
			r.running = nil
			return true
		default:
		}
		found := listening.FindStringSubmatch(r.log.from(logged))
		if found != nil {
			r.API = found[1]
		}
		return found != nil
	})
	if r.running == nil {
		return p.err
	}
	p.needed.Store(true)
	return nil
}

// AwaitReady waits until /readyz succeeds.
func (r *Rig) AwaitReady() {
	r.t.Helper()
	testchain.Eventually(r.t, "the daemon to be ready", func() bool { return r.Get("/readyz").Status == http.StatusOK })
}

// Stop asks the daemon to stop, and fails the test unless it does so cleanly.
func (r *Rig) Stop() {
	r.t.Helper()
	p := r.running
	r.running = nil
	p.needed.Store(false)
	p.stop()
	if <-p.done; p.err != nil {
		r.t.Errorf("the daemon ended with: %v", p.err)
	}
}

// Restart is [Rig.Stop] and [Rig.Start].
func (r *Rig) Restart() {
	r.t.Helper()
	r.Stop()
	r.Start()
}

// Signal sends a signal to the daemon that [Rig.LaunchBinary] started.
func (r *Rig) Signal(signal syscall.Signal) {
	r.t.Helper()
	r.check("signal the daemon", r.running.child.Signal(signal))
}

// Kill is kill -9.
func (r *Rig) Kill() {
	r.t.Helper()
	r.running.needed.Store(false)
	r.Signal(syscall.SIGKILL)
	<-r.running.done
	r.running = nil
}

// Resume ends the pause in which a restored store starts.
func (r *Rig) Resume() {
	r.t.Helper()
	if r.Status().Pause == nil {
		r.t.Error("the daemon is not paused")
	}
	Decode[Body](r.Post("/v1/admin/resume", Body{}), http.StatusOK)
}
