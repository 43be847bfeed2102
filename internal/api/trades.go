package api

import (
	"net/http"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// tradeOf reads the id in a trade's route.
func (s *server) tradeOf(r *http.Request) (common.Hash, error) {
	if s.Escrow == nil {
		return common.Hash{}, errNoEscrow
	}
	return pathValue(r, "id", field.ParseHash)
}

func (s *server) showTrade(w http.ResponseWriter, r *http.Request) error {
	id, err := s.tradeOf(r)
	if err != nil {
		return err
	}
	view, err := s.Escrow.Trade(r.Context(), id)
	return respond(w, view, err)
}

func (s *server) listTrades(w http.ResponseWriter, r *http.Request) error {
	if s.Escrow == nil {
		return errNoEscrow
	}
	query := readQuery(r)
	filter, limit := escrow.TradeFilter{Newest: readNewest(query)}, readLimit(query)
	if query.Has("status") {
		if err := filter.Status.UnmarshalText([]byte(strings.ToLower(query.String("status")))); err != nil || filter.Status == uwu.None {
			query.Fail("status", "must be open, disputed, released or refunded")
		}
	}
	if query.Has("after") {
		filter.After = query.Hash("after")
	}
	if err := query.Err(); err != nil {
		return err
	}
	page, err := s.Escrow.Trades(r.Context(), filter, limit)
	return respond(w, page, err)
}

func (s *server) setPayer(w http.ResponseWriter, r *http.Request) error {
	id, err := s.tradeOf(r)
	if err != nil {
		return err
	}
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	expected, err := s.Escrow.SetPayer(r.Context(), id, body)
	return respond(w, expected, err)
}
