package api

import (
	"bytes"
	"net/http"
	"slices"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

var errNoSuchAlert = problem(http.StatusNotFound, "ALERT_NOT_FOUND", "there is no such alert; it may have closed by itself")

// AlertPage is one page of alerts.
type AlertPage struct {
	Alerts []alert.Alert `json:"alerts"`
	Next   string        `json:"next"`
}

func (s *server) listAlerts(w http.ResponseWriter, r *http.Request) error {
	query, list := readQuery(r), alert.Open
	limit, chains, after := flow.ReadLimit(query), s.chainsAskedFor(r, query), field.Optional(query, "after", field.ParseBytes)
	if query.Has("acknowledged") && query.Bool("acknowledged") {
		list = alert.Acknowledged
	}
	if err := query.Err(); err != nil {
		return err
	}
	page, err := store.Read(r.Context(), s.Store, func(tx store.Tx) AlertPage {
		all := []alert.Alert{}
		for _, chain := range chains {
			enough := len(all) + limit + 1
			for _, a := range list(chain.own(tx), after) {
				if all = append(all, a); len(all) == enough {
					break
				}
			}
		}
		if slices.SortFunc(all, func(a, b alert.Alert) int { return bytes.Compare(a.Place(), b.Place()) }); len(all) > limit {
			return AlertPage{all[:limit], hexutil.Encode(all[limit-1].Place())}
		}
		return AlertPage{Alerts: all}
	})
	return respond(w, page, err)
}

// acknowledgeAlert finds the alert on any chain that the token may use, since ids are unique.
func (s *server) acknowledgeAlert(w http.ResponseWriter, r *http.Request) error {
	id, err := uuid.Parse(r.PathValue("id"))
	if err != nil {
		return errNoSuchAlert
	}
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	by := client.Acknowledgement{By: s.caller(r).name, Reason: field.WithholdHandles(readReason(body)), At: s.Ledger.Now().UTC()}
	if err := body.Err(); err != nil {
		return err
	}
	closed, err := store.Write(r.Context(), s.Store, func(tx store.Tx) (alert.Alert, error) {
		for _, chain := range s.chainsOf(r) {
			if a, found, err := alert.Acknowledge(chain.own(tx), id, by); found {
				return a, err
			}
		}
		return alert.Alert{}, errNoSuchAlert
	})
	return respond(w, closed, err)
}
