package daemon

import (
	"context"
	"crypto/tls"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/store"
)

// settleTime is how long requests wait for new parts to reach the head, so that /readyz does not flicker.
const settleTime = 2 * time.Second

const lastReload = store.Cell[time.Time]("daemon.reloaded")

// loaded is a config with its secrets.
type loaded struct {
	cfg     *config.Config
	secrets *secrets
}

// instance is one process's daemon. It builds every part anew whenever it starts to lead
// and at each reload, so nothing stale outlives either. Only the port and the store stay.
type instance struct {
	options Options
	inForce atomic.Pointer[loaded]
	front   front
	// bound is the address that the API listens on.
	bound string

	// reloading lets one reload run at a time, and swapping guards work.
	reloading, swapping sync.Mutex
	// work is nil while the instance does not lead.
	work *work
}

// work is a time of leading.
type work struct {
	// build makes parts on the store, and run runs them until stop is called.
	build func(l *loaded, compared bool) (*services, error)
	run   func(*services)
	stop  func()
	parts *services
	// abort ends the work, as a part that gives up does.
	abort context.CancelCauseFunc
}

func (i *instance) certificate() *tls.Certificate { return i.inForce.Load().secrets.certificate }

// lead works on a store until ctx ends or a part gives up. It calls started once the API has its routes.
func (i *instance) lead(ctx context.Context, db store.Store, keeper api.Keeper, started func()) error {
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	w := &work{abort: abort, stop: func() {}}
	w.build = func(l *loaded, compared bool) (*services, error) { return i.build(ctx, l, db, keeper, compared) }
	w.run = func(s *services) {
		running, cancel := context.WithCancel(ctx)
		w.parts = s
		var ended sync.WaitGroup
		ended.Go(func() {
			if err := s.run(running); running.Err() == nil {
				abort(err)
			}
		})
		w.stop = sync.OnceFunc(func() { cancel(); ended.Wait(); s.close() })
	}

	i.swapping.Lock()
	s, err := w.build(i.inForce.Load(), false)
	if err == nil {
		i.work = w
		i.front.hold()(s.api)
		started()
		w.run(s)
	}
	i.swapping.Unlock()
	if err != nil {
		return err
	}
	<-ctx.Done()
	i.swapping.Lock()
	defer i.swapping.Unlock()
	i.work = nil
	w.stop()
	return context.Cause(ctx)
}

// build makes the parts. Unless that has just been done, it compares the config with the chain.
func (i *instance) build(ctx context.Context, l *loaded, db store.Store, keeper api.Keeper, compared bool) (*services, error) {
	s, err := assemble(ctx, l.cfg, l.secrets, db, i.options)
	if err != nil {
		return nil, err
	}
	if compared {
		err = s.claim(ctx)
	} else {
		err = s.start(ctx, firstTry)
	}
	if err != nil {
		s.close()
		return nil, err
	}
	s.api = s.handler(keeper, i.reload)
	return s, nil
}

// swap puts another config in force. If its parts cannot be built, the old one stays.
func (i *instance) swap(ctx context.Context, next *loaded, compared bool) error {
	i.swapping.Lock()
	defer i.swapping.Unlock()
	w := i.work
	if w == nil {
		i.inForce.Store(next)
		return nil
	}
	// Building parts takes a write, so on a full disk the old ones would not come back either.
	if err := w.parts.Store.Update(ctx, func(tx store.Tx) error { lastReload.Put(tx, time.Now()); return nil }); err != nil {
		return fmt.Errorf("the database cannot be written: %w", err)
	}
	// Once a daemon works, no later comparison may end it.
	compared = compared || w.parts.started.Load()
	release := i.front.hold()
	w.stop()
	s, refusal := w.build(next, compared)
	if refusal == nil {
		i.inForce.Store(next)
	} else if old, err := w.build(i.inForce.Load(), compared); err == nil {
		s = old
	} else {
		w.abort(err)
		release(api.Standby())
		return err
	}
	w.run(s)
	for deadline := time.Now().Add(settleTime); s.started.Load() && !s.Watcher.Status().CaughtUp && time.Now().Before(deadline); {
		time.Sleep(5 * time.Millisecond)
	}
	release(s.api)
	return refusal
}
