package rig

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestWhichWaitsAreHopeless(t *testing.T) {
	for _, c := range []struct {
		is, wanted   intent.State
		busy, atRest bool
	}{
		{intent.Final, intent.Rejected, true, true},
		{intent.Final, intent.Sent, true, true},
		{intent.Mined, intent.Final, false, false},
		{intent.Mined, intent.Queued, false, true},      // a reorg
		{intent.Superseded, intent.Queued, false, true}, // a reorg
		{intent.Rejected, intent.Mined, false, true},    // a late signature
		{intent.Cancelled, intent.Final, false, true},
		{intent.Rejected, intent.Rejected, false, true}, // with another code
		{intent.Waiting, intent.Mined, false, false},
		{intent.Held, intent.Rejected, false, false},
		{intent.Queued, intent.Held, false, false},
		{intent.Sent, intent.Queued, false, false},
	} {
		busy, atRest := hopeless(c.is, c.wanted, restPeriod-1), hopeless(c.is, c.wanted, restPeriod)
		if busy != c.busy || atRest != c.atRest {
			t.Errorf("%s, awaiting %s: hopeless is %t, and at rest %t; want %t and %t", c.is, c.wanted, busy, atRest, c.busy, c.atRest)
		}
	}
}

func TestABlockOrAnyWorkEndsARest(t *testing.T) {
	var still rest
	for second, c := range []struct {
		head byte // 0 is busy
		want time.Duration
	}{{0, 0}, {0, 0}, {1, 0}, {1, 1}, {1, 2}, {2, 0}, {2, 1}, {0, 0}, {2, 0}} {
		if got := still.observe(common.Hash{c.head}, time.Unix(int64(second), 0)); got != c.want*time.Second {
			t.Errorf("at second %d the rest is %v; want %d s", second, got, c.want)
		}
	}
}

// catcher keeps a fatal failure from the real test.
type catcher struct {
	testing.TB
	failure string
}

func (c *catcher) Fatalf(format string, args ...any) {
	c.failure = fmt.Sprintf(format, args...)
	runtime.Goexit()
}

func (c *catcher) wantFailure(part string, wait func()) {
	c.Helper()
	c.failure = ""
	done := make(chan struct{})
	go func() {
		defer close(done)
		wait()
	}()
	if <-done; !strings.Contains(c.failure, part) {
		c.Errorf("the wait failed with %q; want %q", c.failure, part)
	}
}

func TestHopelessWaitsSayWhy(t *testing.T) {
	c := &catcher{TB: t}
	r := New(c, On(testchain.Anvil(t)))
	r.LaunchBinary()
	r.AwaitReady()
	refresh := func() intent.ID { return r.Create("/v1/profiles/"+Wallet(1).String()+"/refresh", nil).ID }
	r.Await(refresh(), intent.Mined)
	c.wantFailure("superseded for good", func() { r.Await(refresh(), intent.Mined) })

	r.check("kill the daemon", r.running.child.Kill())
	c.wantFailure("the daemon exited", func() { testchain.Eventually(c, "nothing", func() bool { return false }) })
	r.running = nil
}
