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
	"net/http"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/batch"
	"github.com/sigrelay/sigrelay/internal/cli/bulk"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Options say how to import.
type Options struct {
	batch.Options
	// Name, if set, keeps these rows apart from the same rows under another name.
	Name string
	// SkipExisting leaves out the rows that the registry has already.
	SkipExisting bool
	// DryRun sends nothing.
	DryRun bool
}

// Run returns what became of each row, even with an error, once it has begun to
// send. It does not begin if new rows have expired: the error is then [bulk.Faults].
func Run(ctx context.Context, daemon *client.Client, file bulk.File, options Options) (Summary, error) {
	results, begun := resultsOf(file), false
	err := batch.Run(ctx, options.Options, func(ctx context.Context, run batch.Job) error {
		j := job{run, daemon, options.Name}
		if options.SkipExisting {
			if err := j.markExisting(ctx, results); err != nil {
				return err
			}
		}
		if options.DryRun {
			return nil
		}
		if err := j.checkExpiry(ctx, results); err != nil {
			return err
		}
		begun = true
		return j.send(ctx, file.Labels, results)
	})
	summary := summarize(file, results)
	switch {
	case err != nil && !begun:
		return Summary{}, err
	case err != nil:
		return summary, fmt.Errorf("%w\nRun the same command again to go on: no row is added twice", err)
	case options.DryRun:
		return summary, nil
	}
	return summary, summary.err()
}

type job struct {
	batch.Job
	daemon *client.Client
	name   string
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
		if result.Existing != "" {
			continue
		}
		if result.ExpiresAt != 0 && result.ExpiresAt <= status.ChainTime {
			if err := j.sendRow(ctx, &result); err != nil {
				return err
			}
			j.Moved()
		}
		if !result.Known {
			fresh.Rows = append(fresh.Rows, result.row)
		}
	}
	return fresh.CheckExpiry(time.Unix(max(time.Now().Unix(), int64(status.ChainTime)), 0))
}

func (j job) send(ctx context.Context, labels []string, results []Result) error {
	// A row's body has its type as a hash, so the names go apart. An older daemon has no such route.
	for some := range slices.Chunk(labels, labelsPerRequest) {
		_, err := j.daemon.NameLabels(ctx, some)
		if refusal, refused := errors.AsType[*client.Error](err); err != nil && (!refused || refusal.Status >= http.StatusInternalServerError) {
			return err
		}
	}
	err := batch.Each(ctx, j.Job, "Sending", len(results), remote.MaxParallel, lanesOf(results), func(ctx context.Context, lane []*Result, step func()) error {
		for _, result := range lane {
			if result.Existing == "" {
				// The rows after a refused one stay back, or they would overtake it.
				if err := j.sendRow(ctx, result); err != nil || result.Intent == nil {
					return err
				}
			}
			step()
		}
		return nil
	})
	if err != nil {
		return err
	}
	intents := make([]*client.Intent, len(results))
	for i, result := range results {
		intents[i] = result.Intent
	}
	return j.Wait(ctx, j.daemon, intents)
}

const labelsPerRequest = 100

func (j job) sendRow(ctx context.Context, result *Result) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	key := result.row.Key
	if j.name != "" {
		key = fmt.Sprintf("import-%x", sha256.Sum256([]byte(key+j.name)))
	}
	// The key stands for this exact body, in every release.
	accepted, err := j.daemon.SubmitJSON(ctx, "/v1/attestations", result.row.Body, &client.SubmitOptions{IdempotencyKey: key})
	if refusal, refused := errors.AsType[*client.Error](err); refused && refusal.Code == "IDEMPOTENCY_CONFLICT" { // Another chain has the row.
		key = fmt.Sprintf("%s-%d", key, j.daemon.ChainID())
		accepted, err = j.daemon.SubmitJSON(ctx, "/v1/attestations", result.row.Body, &client.SubmitOptions{IdempotencyKey: key})
	}
	if refusal, refused := errors.AsType[*client.Error](err); refused && refusal.Status == http.StatusBadRequest && refusal.Code != "" {
		result.Refused = refusal.Message
		return nil
	}
	if err == nil {
		result.Intent, result.Known = &accepted.Intent, accepted.Replayed
	}
	return err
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
