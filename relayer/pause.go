package relayer

import (
	"context"
	"slices"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

var pausedBlocker = &blocker{codePaused, "the daemon is paused; see `sigrelay status`"}

// readPause fixes what a round may do. [sender.update] ends the round if that has changed since.
func (s *sender) readPause(ctx context.Context) error {
	return s.opts.Store.View(ctx, func(tx store.Tx) error {
		s.paused = intent.PauseIn(tx) != nil
		s.frozen = s.paused && !s.hasProtectiveWork(tx)
		s.showPaused.Store(s.paused)
		return nil
	})
}

func (s *sender) hasProtectiveWork(tx store.Tx) bool {
	for range intent.Due(tx, s.address, true, s.now()) {
		return true
	}
	return s.last != nil && slices.ContainsFunc(s.last.pending, func(e *entry) bool {
		return e.Urgent && slices.ContainsFunc(e.includedIntents(tx), (*intent.Intent).Protective)
	})
}
