package api

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// ReviewQueue is the most pressing of the held intents.
type ReviewQueue struct {
	Reviews []PendingReview `json:"reviews"`
	// Total counts the held intents, shown or not.
	Total int `json:"total"`
	// ChainTime is the time of the newest block seen, which deadlines go by.
	ChainTime uint64 `json:"chainTime"`
	Next      string `json:"next"`
}

// PendingReview is a held intent, with what it takes to decide on it.
type PendingReview struct {
	Intent intent.View `json:"intent"`
	flow.Choices
	facts json.RawMessage
}

// MarshalJSON puts the members of the flow's own facts after the intent.
func (p PendingReview) MarshalJSON() ([]byte, error) {
	view, err := json.Marshal(p.Intent)
	choices, _ := json.Marshal(p.Choices) // Flags and text always encode.
	text := fmt.Appendf(nil, `{"intent":%s,`, view)
	if len(p.facts) > len("{}") {
		text = fmt.Appendf(text, "%s,", p.facts[1:len(p.facts)-1])
	}
	return append(text, choices[1:]...), err
}

// heldIntent is a held intent at its place in the queue.
type heldIntent struct {
	*intent.Intent
	place []byte
	chain *server
}

func (s *server) listReviews(w http.ResponseWriter, r *http.Request) error {
	query := readQuery(r)
	limit, chains := flow.ReadLimit(query), s.chainsAskedFor(r, query)
	only, after := field.Optional(query, "intents", parseIDs), field.Optional(query, "after", field.ParseBytes)
	if err := query.Err(); err != nil {
		return err
	}
	queue, err := store.Read(r.Context(), s.Store, func(tx store.Tx) ReviewQueue {
		queue := ReviewQueue{Reviews: []PendingReview{}, ChainTime: watcher.PositionIn(tx).Head.Time}
		var held []heldIntent
		for _, chain := range chains {
			queue.Total += intent.Count(chain.own(tx), intent.Held)
			held = append(held, chain.mostPressing(chain.own(tx), only, after, limit+1)...)
		}
		if slices.SortFunc(held, func(a, b heldIntent) int { return bytes.Compare(a.place, b.place) }); len(held) > limit {
			held, queue.Next = held[:limit], hexutil.Encode(held[limit-1].place)
		}
		for _, in := range held {
			queue.Reviews = append(queue.Reviews, in.chain.pendingReview(in.chain.own(tx), in.Intent, s.caller(r).name))
		}
		return queue
	})
	return respond(w, queue, err)
}

// mostPressing returns up to limit held intents past a place. Given some ids, it reads no others.
func (s *server) mostPressing(tx store.Tx, only []intent.ID, after []byte, limit int) (held []heldIntent) {
	for _, id := range only {
		if in := intent.Get(tx, id); in != nil && in.State == intent.Held && bytes.Compare(in.PlaceAmongHeld(tx), after) > 0 {
			held = append(held, heldIntent{in, in.PlaceAmongHeld(tx), s})
		}
	}
	if only != nil {
		return held
	}
	for in := range intent.HeldByDeadline(tx, after) {
		if held = append(held, heldIntent{in, in.PlaceAmongHeld(tx), s}); len(held) == limit {
			break
		}
	}
	return held
}

func parseIDs(list string) (ids []intent.ID, _ error) {
	for text := range strings.SplitSeq(list, ",") {
		id, err := uuid.Parse(text)
		if err != nil {
			return nil, field.Refuse(text, "is not an intent's id: give ids with commas between them")
		}
		ids = append(ids, id)
	}
	return ids, nil
}

func (s *server) pendingReview(tx store.Tx, in *intent.Intent, reviewer string) PendingReview {
	review, status := PendingReview{Intent: s.view(tx, in)}, in.Status
	if f := s.Flows.Of(in); f.Reviewer == nil {
		review.Choices = flow.Withdrawals(in)
	} else if f.Connected() {
		details := f.Reviewer.ReviewDetails(tx, in, reviewer)
		review.Choices, review.facts = details.Choices, details.Facts
		if details.Hold.State != "" {
			status, review.Intent.Status = details.Hold, details.Hold
		}
	}
	// An intent that is on its way changes its state all the time, and that is no news to a reviewer.
	if in.State != intent.Held && review.Total == "" {
		status = intent.Status{}
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%q %d %s %s", status, len(in.Reviews), review.Total, review.facts))
	review.Seen = seenPrefix + hex.EncodeToString(digest[:12])
	return review
}

// seenPrefix tells [flow.Choices] Seen from an intent's reason.
const seenPrefix = "seen_"

// requireSeen refuses a decision if something has arisen between the look and the decision.
// The intent's reason may stand in for [flow.Choices] Seen.
func (s *server) requireSeen(tx store.Tx, in *intent.Intent, reviewer, seen string) error {
	if in == nil || seen == "" {
		return nil
	}
	switch now := s.pendingReview(tx, in, reviewer); {
	case seen == now.Seen, seen == now.Intent.Reason:
		return nil
	case !strings.HasPrefix(seen, seenPrefix) && in.State != intent.Held && now.Total == "": // A reason binds only where an approval could waive it.
		return nil
	case in.State == intent.Held:
		return problem(http.StatusConflict, "REVIEW_STALE", "something has changed, and the intent is now held because "+now.Intent.Reason+"; look at it again")
	}
	return problem(http.StatusConflict, "REVIEW_STALE", "something has changed, and the intent is now "+string(in.State)+"; look at it again")
}

// showChoices says what the caller could decide about an intent in any state.
func (s *server) showChoices(w http.ResponseWriter, r *http.Request) error {
	id, err := uuid.Parse(r.PathValue("id"))
	if err != nil {
		return errNoSuchIntent
	}
	var choices flow.Choices
	err = s.Store.View(r.Context(), func(tx store.Tx) error {
		if in := intent.Get(tx, id); in != nil {
			choices = s.pendingReview(tx, in, s.caller(r).name).Choices
		} else if _, pruned := intent.Lookup(tx, id); !pruned {
			return errNoSuchIntent
		}
		return nil
	})
	return respond(w, choices, err)
}
