package api

import (
	"bytes"
	"net/http"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

const maxSearchResults, maxQueryLength = 100, 400

// SearchResult is what a search has found.
type SearchResult struct {
	// Intents are the newest first, and More is set if older ones were left out.
	Intents []intent.View `json:"intents"`
	More    bool          `json:"more"`
	// ObjectID is set if the query names one of a contract's records.
	ObjectID common.Hash `json:"tradeId,omitzero"`
	ChainID  uint64      `json:"chainId,omitempty"`
}

// search takes its query in the body, since it may be personal data, and proxies log URLs.
func (s *server) search(w http.ResponseWriter, r *http.Request) error {
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	query := body.String("query")
	if len(query) > maxQueryLength {
		body.Fail("query", "is longer than %d bytes", maxQueryLength)
	}
	chains := s.chainsAskedFor(r, body)
	if err := body.Err(); err != nil {
		return err
	}
	result, err := store.Read(r.Context(), s.Store, func(tx store.Tx) SearchResult {
		result := SearchResult{Intents: []intent.View{}}
		for _, chain := range chains {
			chain.addFound(chain.own(tx), query, &result)
		}
		slices.SortFunc(result.Intents, func(a, b intent.View) int { return bytes.Compare(b.ID[:], a.ID[:]) })
		result.Intents, result.More = result.Intents[:min(len(result.Intents), maxSearchResults)], len(result.Intents) > maxSearchResults
		return result
	})
	return respond(w, result, err)
}

// addFound adds up to one intent more than a result holds.
func (s *server) addFound(tx store.Tx, query string, result *SearchResult) {
	ids := intentsNamedBy(tx, query)
	for _, f := range s.Flows {
		if f.Search == nil {
			continue
		}
		found := f.Search(tx, query)
		if ids = append(ids, found.Intents...); result.ObjectID == (common.Hash{}) && found.ObjectID != (common.Hash{}) {
			result.ObjectID, result.ChainID = found.ObjectID, s.Chain.ChainID()
		}
	}
	slices.SortFunc(ids, func(a, b intent.ID) int { return bytes.Compare(b[:], a[:]) })
	ids = slices.Compact(ids)
	for _, id := range ids[:min(len(ids), maxSearchResults+1)] {
		if view, found := s.viewOf(tx, id); found {
			result.Intents = append(result.Intents, view)
		}
	}
}

// intentsNamedBy tries every way to read a text, since a reference can look like any of the others.
func intentsNamedBy(tx store.Tx, text string) (ids []intent.ID) {
	name := strings.ToLower(field.WithholdHandles(text))
	filters := []intent.Filter{{Reference: name}, {Name: name}}
	if id, err := uuid.Parse(text); err == nil {
		ids = append(ids, id)
	}
	if subject, err := field.ParseSubject(text); err == nil {
		filters = append(filters, intent.Filter{Topic: subject})
	}
	if hash, err := field.ParseHash(text); err == nil && hash != (common.Hash{}) {
		filters = append(filters, intent.Filter{TxHash: hash})
		for in := range intent.WithEffect(tx, hash) {
			ids = append(ids, in.ID)
		}
	}
	for _, filter := range filters {
		filter.Newest = true
		enough := len(ids) + maxSearchResults + 1
		for in := range intent.Matching(tx, filter) {
			if ids = append(ids, in.ID); len(ids) == enough {
				break
			}
		}
	}
	return ids
}
