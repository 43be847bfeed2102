package api

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// catchUpWait is how long a resume waits for a restored chain.
const catchUpWait = 5 * time.Second

// PauseResult is the pause that is in force after a request, if one is.
type PauseResult struct {
	Paused bool          `json:"paused"`
	Pause  *intent.Pause `json:"pause,omitempty"`
	// Changed is false if it was so already.
	Changed bool `json:"changed"`
}

// PauseList is every pause, oldest first.
type PauseList struct {
	Pauses []intent.Pause `json:"pauses"`
}

func (s *server) pause(w http.ResponseWriter, r *http.Request) error {
	return s.switchPause(w, r, intent.PauseAll, "paused")
}

func (s *server) resume(w http.ResponseWriter, r *http.Request) error {
	for _, chain := range s.chains {
		// A chain reads its own blocks before it signs, but not another's.
		if alone := len(s.chains) == 1 || r.Header.Get(chainHeader) != ""; chain != s || !alone {
			if err := chain.catchUpIfRestored(r.Context()); err != nil {
				return err
			}
		}
	}
	return s.switchPause(w, r, intent.Resume, "resumed")
}

// catchUpIfRestored fails while a restored chain may have used payments that the store does not know.
func (s *server) catchUpIfRestored(ctx context.Context) error {
	pause, err := store.Read(ctx, s.Store, intent.PauseIn)
	if err != nil || pause == nil || pause.By != intent.ByRestore {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, catchUpWait)
	defer cancel()
	if s.Trouble() == "" {
		if tip, err := s.Watcher.Sync(ctx); err == nil && tip.CaughtUp {
			return nil
		}
	}
	return flow.Refuse(flow.Conflict, flow.CodeWrongState, "chain %d has not caught up since the restore, so a payment that released a trade there could release "+
		"another: wait for it or, to take that risk, resume it first by its id", s.Chain.ChainID())
}

func (s *server) switchPause(w http.ResponseWriter, r *http.Request, change func(store.Tx, string, string, time.Time) bool, done string) error {
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	var reason string
	if body.Has("reason") || done == "paused" {
		reason = readReason(body)
	}
	if err := body.Err(); err != nil {
		return err
	}
	by := s.caller(r).name
	result, err := store.Write(r.Context(), s.Store, func(tx store.Tx) (PauseResult, error) {
		var changed bool
		token, named := s.caller(r), r.Header.Get(chainHeader) != ""
		for chain := range store.EveryChain(tx) { // One that has left the config would come back unpaused.
			if chain == tx || !named && (token.chains == nil || slices.Contains(token.chains, store.ChainID(chain))) {
				changed = change(chain, by, reason, s.Ledger.Now()) || changed
			}
		}
		pause := intent.PauseIn(tx)
		return PauseResult{pause != nil, pause, changed}, nil
	})
	if err == nil && result.Changed {
		s.Log.Warn("the daemon was "+done, "by", by) // The reason may name a payer.
	}
	return respond(w, result, err)
}

func (s *server) listPauses(w http.ResponseWriter, r *http.Request) error {
	pauses, err := store.Read(r.Context(), s.Store, intent.Pauses)
	return respond(w, PauseList{pauses}, err)
}
