package api

import (
	"net/http"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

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
	return s.switchPause(w, r, intent.Resume, "resumed")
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
