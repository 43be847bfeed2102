// Package batch takes many requests to their end, shows the progress, and gives up if nothing moves.
package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
)

// waiters is enough to read the outcomes quickly, and few enough to poll gently.
const waiters = 8

// Options say how far to follow the requests.
type Options struct {
	Goal remote.Goal
	// Timeout is how long the job may go without progress.
	Timeout time.Duration
	// Progress gets a bar if it is a terminal, and else a line now and then.
	Progress io.Writer
}

// Job is a run of requests.
type Job struct {
	Options
	watchdog *time.Timer
}

// Run calls work with a context that ends once nothing has moved for the timeout.
func Run(ctx context.Context, options Options, work func(context.Context, Job) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	stalled := fmt.Errorf("nothing has moved for %s: see `sigrelay status`", options.Timeout)
	job := Job{options, time.AfterFunc(options.Timeout, func() { cancel(stalled) })}
	defer job.watchdog.Stop()
	err := work(ctx, job)
	if err != nil && errors.Is(context.Cause(ctx), stalled) {
		return stalled
	}
	return err
}

// Moved starts the timeout again.
func (j Job) Moved() { j.watchdog.Reset(j.Timeout) }

// Each calls do for every item, so many at a time. do calls step for each of the steps that it completes.
func Each[T any](ctx context.Context, j Job, doing string, steps, parallel int, items []T, do func(ctx context.Context, item T, step func()) error) error {
	if steps == 0 {
		return nil
	}
	progress := newProgress(j.Progress, doing, steps)
	defer progress.end()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(parallel)
	for _, item := range items {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return do(ctx, item, func() { j.Moved(); progress.step() })
		})
	}
	return group.Wait()
}

// Wait follows intents to the goal, and updates them in place. It passes over any that is nil.
func (j Job) Wait(ctx context.Context, daemon *client.Client, intents []*client.Intent) error {
	var open []*client.Intent
	for _, view := range intents {
		if view != nil && !j.Goal.Over(view.State) {
			open = append(open, view)
		}
	}
	return Each(ctx, j, "Waiting until "+string(j.Goal), len(open), waiters, open, func(ctx context.Context, view *client.Intent, step func()) (err error) {
		if *view, err = j.Goal.Wait(ctx, daemon, *view, nil); err == nil {
			step()
		}
		return err
	})
}
