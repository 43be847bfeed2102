// Package importer sends a checked file of attestations to the daemon.
//
// Subjects go side by side, and each one's rows in turn. Every row has an
// idempotency key, so an import that stops for any reason is finished by
// running it again.
package importer

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/bulk"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// waiters is enough to read the outcomes quickly, and few enough to poll gently.
const waiters = 8

// Options say how to import.
type Options struct {
	Goal remote.Goal
	// Timeout is how long the import may go without progress.
	Timeout time.Duration
	// Name, if set, keeps these rows apart from the same rows under another name.
	Name string
	// Progress gets a bar if it is a terminal, and else a line now and then.
	Progress io.Writer
}

// Run returns what became of each row, even with an error, once it has begun to
// send. It does not begin if new rows have expired: the error is then [bulk.Faults].
func Run(ctx context.Context, daemon *client.Client, file bulk.File, options Options) (Summary, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	stalled := fmt.Errorf("nothing has moved for %s: see `sigrelay status`", options.Timeout)
	job := job{daemon, options, time.AfterFunc(options.Timeout, func() { cancel(stalled) })}
	defer job.watchdog.Stop()

	results := resultsOf(file)
	if err := job.checkExpiry(ctx, results); err != nil {
		return Summary{}, err
	}
	err := job.send(ctx, results)
	if err == nil {
		err = job.wait(ctx, results)
	}
	if err != nil && errors.Is(context.Cause(ctx), stalled) {
		err = stalled
	}
	summary := summarize(file, results)
	if err != nil {
		return summary, fmt.Errorf("%w\nRun the same command again to go on: no row is added twice", err)
	}
	return summary, summary.err()
}

type job struct {
	daemon *client.Client
	Options
	watchdog *time.Timer
}

// checkExpiry lets a row that has expired since it was imported stay in the file.
// Asking about it is safe only once the chain has passed its time: the daemon
// then either knows the row or refuses it.
func (j job) checkExpiry(ctx context.Context, results []Result) error {
	status, err := j.daemon.Status(ctx)
	// A token that may only attest must make do with the clock.
	if refusal, refused := errors.AsType[*client.Error](err); err != nil && (!refused || refusal.Status != http.StatusForbidden) {
		return err
	}
	var fresh bulk.File
	for _, result := range results {
		if result.ExpiresAt != 0 && result.ExpiresAt <= status.ChainTime {
			if err := j.sendRow(ctx, &result); err != nil {
				return err
			}
			j.watchdog.Reset(j.Timeout)
		}
		if !result.Known {
			fresh.Rows = append(fresh.Rows, result.row)
		}
	}
	return fresh.CheckExpiry(time.Unix(max(time.Now().Unix(), int64(status.ChainTime)), 0))
}

func (j job) send(ctx context.Context, results []Result) error {
	progress := newProgress(j.Progress, "Sending", len(results))
	defer progress.end()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(remote.MaxParallel)
	for _, lane := range lanesOf(results) {
		group.Go(func() error {
			for _, result := range lane {
				// The rows after a refused one stay back, or they would overtake it.
				if err := j.sendRow(ctx, result); err != nil || result.Intent == nil {
					return err
				}
				j.watchdog.Reset(j.Timeout)
				progress.step()
			}
			return nil
		})
	}
	return group.Wait()
}

func (j job) sendRow(ctx context.Context, result *Result) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	key := result.row.Key
	if j.Name != "" {
		key = fmt.Sprintf("import-%x", sha256.Sum256([]byte(key+j.Name)))
	}
	// The key stands for this exact body, in every release.
	accepted, err := j.daemon.SubmitJSON(ctx, "/v1/attestations", result.row.Body, &client.SubmitOptions{IdempotencyKey: key})
	if refusal, refused := errors.AsType[*client.Error](err); refused && refusal.Status == http.StatusBadRequest && refusal.Code != "" {
		result.Refused = refusal.Message
		return nil
	}
	if err == nil {
		result.Intent, result.Known = &accepted.Intent, accepted.Replayed
	}
	return err
}

func (j job) wait(ctx context.Context, results []Result) error {
	var open []*client.Intent
	for _, result := range results {
		if result.Intent != nil && !j.Goal.Over(result.Intent.State) {
			open = append(open, result.Intent)
		}
	}
	if len(open) == 0 {
		return nil
	}
	progress := newProgress(j.Progress, "Waiting until "+string(j.Goal), len(open))
	defer progress.end()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(waiters)
	for _, view := range open {
		group.Go(func() (err error) {
			if *view, err = j.Goal.Wait(ctx, j.daemon, *view, nil); err == nil {
				j.watchdog.Reset(j.Timeout)
				progress.step()
			}
			return err
		})
	}
	return group.Wait()
}

// lanesOf groups the rows by subject, all in the file's order.
func lanesOf(results []Result) (lanes [][]*Result) {
	place := map[ocx.Subject]int{}
	for i := range results {
		subject := results[i].Subject
		if _, seen := place[subject]; !seen {
			place[subject], lanes = len(lanes), append(lanes, nil)
		}
		lanes[place[subject]] = append(lanes[place[subject]], &results[i])
	}
	return lanes
}
