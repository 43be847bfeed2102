package daemon

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/store"
)

// settleTime is how long a reload gives new parts to reach the head before /readyz asks them.
const settleTime = 2 * time.Second

const lastReload = store.Cell[time.Time]("daemon.reloaded")

// instance is one process's daemon. It builds every part anew whenever it starts to lead
// and at each reload, so nothing stale outlives either. Only the port and the store stay.
type instance struct {
	options Options
	inForce atomic.Pointer[loaded]
	front   front
	// standby serves the API while the instance does not lead.
	standby http.Handler
	// bound is the address that the API listens on.
	bound string

	// reloading lets one reload run at a time, and swapping guards work.
	reloading, swapping sync.Mutex
	// work is nil while the instance does not lead.
	work *work
}

// work is a time of leading.
type work struct {
	db     store.Store
	keeper api.Keeper
	parts  *deployment
	// stop ends and closes the parts.
	stop func()
	// abort ends ctx and so the work, as a part that gives up does.
	ctx   context.Context
	abort context.CancelCauseFunc
}

func (w *work) run(s *deployment) {
	running, cancel := context.WithCancel(w.ctx)
	var ended sync.WaitGroup
	ended.Go(func() {
		if err := s.run(running); running.Err() == nil {
			w.abort(err)
		}
	})
	w.parts, w.stop = s, sync.OnceFunc(func() { cancel(); ended.Wait(); s.close() })
}

func (i *instance) certificate() *tls.Certificate { return i.inForce.Load().secrets.certificate }

// lead works on a store until ctx ends or a part gives up. It calls started once the API has its routes.
func (i *instance) lead(ctx context.Context, db store.Store, keeper api.Keeper, started func()) error {
	w := &work{db: db, keeper: keeper}
	w.ctx, w.abort = context.WithCancelCause(ctx)
	defer w.abort(nil)

	i.swapping.Lock()
	s, err := i.build(w, i.inForce.Load(), func(d *deployment) error { return d.start(w.ctx) })
	if err == nil {
		i.work = w
		i.front.open(s.api)
		started()
		w.run(s)
	}
	i.swapping.Unlock()
	if err != nil {
		return err
	}
	<-w.ctx.Done()
	i.swapping.Lock()
	defer i.swapping.Unlock()
	i.work = nil
	i.front.hold()(i.standby)
	w.stop()
	return context.Cause(w.ctx)
}

// build makes the parts, and gives them routes if begin succeeds.
func (i *instance) build(w *work, l *loaded, begin func(*deployment) error) (*deployment, error) {
	s, err := assemble(w.ctx, l, w.db, i.options)
	if err != nil {
		return nil, err
	}
	if err := begin(s); err != nil {
		s.close()
		return nil, err
	}
	// Not on its request's context, which the reload itself ends.
	s.api = s.routes(w.keeper, func() (client.ReloadResult, error) { return i.reload(w.ctx) })
	return s, nil
}

// swap puts another config in force. If its parts cannot be built, the old one stays.
// While requests are held, it waits for neither a client nor the node.
func (i *instance) swap(ctx context.Context, next *loaded, compared map[uint64]bool) error {
	i.swapping.Lock()
	defer i.swapping.Unlock()
	w := i.work
	if w == nil {
		i.inForce.Store(next)
		return nil
	}
	// Building parts takes a write, so on a full disk the old ones would not come back either.
	if err := w.db.Update(ctx, func(tx store.Tx) error { lastReload.Put(tx, time.Now()); return nil }); err != nil {
		return fmt.Errorf("the database cannot be written: %w", err)
	}
	for _, s := range w.parts.chains { // Once a chain works, no later comparison may end it.
		compared[s.cfg.Chain.ID] = compared[s.cfg.Chain.ID] || s.started.Load()
	}
	begin := func(d *deployment) (err error) {
		for _, s := range d.chains { // The others compare the config with the chain once they run.
			if compared[s.cfg.Chain.ID] {
				err = errors.Join(err, s.claim(w.ctx))
			}
		}
		return err
	}
	i.front.probes.Store(w.parts.frozenProbes(ctx))
	defer i.front.probes.Store(nil)
	release := i.front.hold()
	w.stop()
	s, refusal := i.build(w, next, begin)
	if refusal == nil {
		i.inForce.Store(next)
	} else if old, err := i.build(w, i.inForce.Load(), begin); err == nil {
		s = old
	} else {
		w.abort(err)
		release(i.standby)
		return err
	}
	w.run(s)
	release(s.api)
	s.awaitHead(w.ctx)
	return refusal
}

// awaitHead gives parts that have just started up to settleTime to catch up with the chain.
func (d *deployment) awaitHead(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, settleTime)
	defer cancel()
	behind := func(s *services) bool { return s.started.Load() && !s.Watcher.Status().CaughtUp }
	for ctx.Err() == nil && slices.ContainsFunc(d.chains, behind) {
		time.Sleep(5 * time.Millisecond)
	}
}
