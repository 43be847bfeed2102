package api

import (
	"cmp"
	"context"
	"net/http"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// maxFailuresShown bounds the list of subjects in a status.
const maxFailuresShown = 20

var errNotReady = problem(http.StatusServiceUnavailable, "NOT_READY", "not connected, not caught up, halted or unable to send; see /v1/status")

// Status is the daemon at a glance.
type Status struct {
	Version string `json:"version"`
	ChainID uint64 `json:"chainId"`
	Ready   bool   `json:"ready"`
	// Problem says why the daemon is not ready.
	Problem string `json:"problem,omitempty"`
	// Explorer is the base URL for links, if the config has one.
	Explorer string `json:"explorer,omitempty"`
	// Head is the node's newest block, Cursor the newest that we have dealt
	// with, and Final the newest that cannot be reorged.
	Head   uint64 `json:"head"`
	Cursor uint64 `json:"cursor"`
	Final  uint64 `json:"final"`
	Reorgs uint64 `json:"reorgs"`
	Halted bool   `json:"halted"`
	// ChainTime is the head's time.
	ChainTime uint64                 `json:"chainTime"`
	Endpoints []chain.EndpointStatus `json:"endpoints"`
	relayer.Status
	Counts map[intent.State]int `json:"counts"`
	Flows  []string             `json:"flows,omitempty"`
	// Alerts are the lasting ones that have been raised and not resolved.
	Alerts []alert.Alert `json:"alerts,omitempty"`
	// FailingSubjects are some of those that a flow cannot serve.
	FailingSubjects []client.FailingSubject `json:"failingSubjects,omitempty"`
	// Token is the caller's own.
	Token client.Token `json:"token"`
}

func (s *server) showStatus(w http.ResponseWriter, r *http.Request) error {
	watching, trouble, caller := s.Watcher.Status(), s.unreadiness(), s.caller(r)
	status := Status{
		Version: s.Version, ChainID: s.Chain.ChainID(), Ready: trouble == "", Problem: trouble,
		Head: watching.Head.Number, Cursor: watching.Cursor.Number, Final: watching.Final.Number,
		Reorgs: watching.Reorgs, Halted: watching.Halted != "", Endpoints: s.Chain.Endpoints(), Counts: map[intent.State]int{},
		Explorer: s.Explorer, ChainTime: watching.Head.Time,
		Token: client.Token{Name: caller.name, Scopes: wire.List(caller.scopes, func(scope flow.Scope) string { return string(scope) })},
	}
	err := s.Store.View(r.Context(), func(tx store.Tx) error {
		status.Status, status.Alerts = s.Relayer.Status(tx), alert.Standing(tx)
		for _, f := range s.Flows {
			if f.Off == nil {
				status.Flows = append(status.Flows, f.Name)
			}
			if f.Failures != nil {
				status.FailingSubjects = append(status.FailingSubjects, f.Failures(tx, maxFailuresShown)...)
			}
		}
		for _, state := range intent.States {
			status.Counts[state] = intent.Count(tx, state)
		}
		return nil
	})
	return respond(w, status, err)
}

// unreadiness says what keeps the daemon from its work, if anything.
func (s *server) unreadiness() string {
	switch watching := s.Watcher.Status(); {
	case watching.Halted != "":
		return watching.Halted
	case !s.Chain.Connected():
		return "no endpoint of chain.rpc answers"
	case s.Trouble() != "":
		return s.Trouble()
	case watching.Problem != "":
		return watching.Problem
	case !watching.CaughtUp:
		return "catching up with the chain"
	}
	return s.Relayer.Problem()
}

// readiness returns the present answer to /readyz, which passes if any chain is ready, or else the one that
// is named. It needs no token, so it keeps the details for the status.
func (s *server) readiness(ctx context.Context) http.HandlerFunc {
	answers := map[*server]string{}
	for _, chain := range s.chains {
		if chain.unreadiness() != "" {
			continue
		}
		// A pause does not fail it, or a load balancer would turn away the requests that are still to be accepted.
		if pause, _ := store.Read(ctx, chain.Store, intent.PauseIn); pause != nil {
			answers[chain], answers[nil] = paused, cmp.Or(answers[nil], paused)
		} else {
			answers[chain], answers[nil] = ready, ready
		}
	}
	return s.open(func(w http.ResponseWriter, r *http.Request) error {
		chain, err := s.namedChain(r)
		if err == nil && answers[chain] == "" {
			return errNotReady
		} else if err == nil {
			httpjson.WriteText(w, http.StatusOK, []byte(answers[chain]))
		}
		return err
	}).ServeHTTP
}

const ready, paused = `{"status":"ready"}`, `{"status":"paused"}`
