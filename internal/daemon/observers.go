package daemon

import (
	"context"
	"log/slog"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// receiptWriter gives every change of an intent a receipt, in the same transaction.
func receiptWriter(trail *audit.Trail) intent.Observer {
	return func(tx store.Tx, change intent.Change) {
		normalized, err := ope.CIDOfJSON(change.Request)
		asked := normalized // of an intent that the daemon made itself
		if err == nil && change.RequestCID != "" {
			err = asked.UnmarshalText([]byte(change.RequestCID))
		}
		if err != nil {
			tx.Fail(err)
			return
		}
		view := change.View()
		entry := audit.Entry{
			TraceID: view.TraceID, EnvelopeTraceID: view.EnvelopeTraceID, Request: asked, Normalized: normalized,
			Passed:   view.State != intent.Held && view.State != intent.Rejected && view.State != intent.Cancelled,
			IntentID: view.ID.String(), Kind: string(view.Kind), State: string(view.State), Code: string(view.Code),
			Digest: change.LastAttempt().Digest, TxHash: view.TxHash, Block: view.Block, ChainID: view.ChainID,
		}
		if change.Review != nil {
			entry.Review = &audit.Review{Name: change.Review.By, Reason: change.Review.Reason}
		}
		trail.Append(tx, entry)
	}
}

// changeLogger logs the changes that a person may want to know of, and the rest
// at debug level; a hold has its alert. A reviewer's own words stay out of the log.
func changeLogger(log *slog.Logger) intent.Observer {
	return func(tx store.Tx, change intent.Change) {
		level := slog.LevelDebug
		switch {
		case change.Review != nil, change.Urgent && change.State == intent.Mined:
			level = slog.LevelInfo
		case change.State == intent.Rejected, change.State == intent.Queued && change.Code != "":
			level = slog.LevelWarn
		}
		if !log.Enabled(context.Background(), level) {
			return
		}
		attrs := []slog.Attr{slog.String("id", change.ID.String()), slog.String("kind", string(change.Kind))}
		switch {
		case change.Review != nil:
			attrs = append(attrs, slog.String("review", string(change.Review.Action)), slog.String("by", change.Review.By))
		case change.Code != "":
			attrs = append(attrs, slog.String("code", string(change.Code)), slog.String("reason", change.Reason))
		}
		message := "intent " + string(change.State)
		tx.OnCommit(func() { log.LogAttrs(context.Background(), level, message, attrs...) })
	}
}
