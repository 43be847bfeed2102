package api

import (
	"cmp"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

const maxReasonLength = 2000

var errNoSuchIntent = problem(http.StatusNotFound, "INTENT_NOT_FOUND", "there is no such intent")

// IntentPage is one page of intents.
type IntentPage struct {
	Intents []intent.View `json:"intents"`
	// Next is the next page's "after", and empty on the last page.
	Next string `json:"next"`
}

func (s *server) view(tx store.Tx, in *intent.Intent) intent.View {
	return s.Relayer.Explain(in).With(s.Flows.Summarize(tx, in))
}

func (s *server) viewOf(tx store.Tx, id intent.ID) (intent.View, bool) {
	if in := intent.Get(tx, id); in != nil {
		return s.view(tx, in), true
	}
	return intent.Lookup(tx, id)
}

func (s *server) listIntents(w http.ResponseWriter, r *http.Request) error {
	filter, limit, err := s.readFilter(r)
	if err != nil {
		return err
	}
	page, err := store.Read(r.Context(), s.Store, func(tx store.Tx) IntentPage {
		page := IntentPage{Intents: []intent.View{}}
		for in := range intent.Matching(tx, filter) {
			if len(page.Intents) == limit {
				page.Next = page.Intents[limit-1].ID.String()
				break
			}
			page.Intents = append(page.Intents, s.view(tx, in))
		}
		return page
	})
	return respond(w, page, err)
}

func (s *server) readFilter(r *http.Request) (filter intent.Filter, limit int, err error) {
	query := readQuery(r)
	limit = flow.ReadLimit(query)
	if query.Has("state") {
		if filter.State = intent.State(strings.ToLower(query.String("state"))); !slices.Contains(intent.States, filter.State) {
			query.Fail("state", "must be one of %v", intent.States)
		}
	}
	filter.Kind, filter.Period = readKind(query, s.kinds()), flow.ReadPeriod(query)
	if query.Has("txHash") {
		if filter.TxHash = query.Hash("txHash"); filter.TxHash == (common.Hash{}) {
			query.Fail("txHash", "is zero, which no transaction has")
		}
	}
	if query.Has("subject") {
		filter.Topic = field.Read(query, "subject", field.ParseSubject) // an object's id is spelt like a subject's
	}
	filter.Reference, filter.ExternalID, filter.Newest = field.ReadReference(query), field.ReadOwnID(query, "externalId"), flow.ReadNewest(query)
	if query.Has("after") {
		filter.After = field.Read(query, "after", func(text string) (intent.ID, error) {
			if id, err := uuid.Parse(text); err == nil {
				return id, nil
			}
			return intent.ID{}, field.Refuse(text, "is not an intent's id: use the last page's next")
		})
	}
	return filter, limit, query.Err()
}

// kinds includes those of a flow that is off, whose intents may still be stored.
func (s *server) kinds() (kinds []intent.Kind) {
	for _, f := range s.Flows {
		kinds = append(kinds, f.Kinds...)
	}
	return kinds
}

func readKind(query *field.Object, kinds []intent.Kind) (kind intent.Kind) {
	if query.Has("kind") {
		if kind = intent.Kind(strings.ToLower(query.String("kind"))); !slices.Contains(kinds, kind) {
			query.Fail("kind", "must be one of %v", kinds)
		}
	}
	return kind
}

// showIntent needs the read scope, unless the token made the intent.
func (s *server) showIntent(w http.ResponseWriter, r *http.Request) error {
	token, forbidden := s.caller(r), s.authorize(r, []flow.Scope{flow.ScopeRead})
	id, err := uuid.Parse(r.PathValue("id"))
	if err != nil || token == nil || !s.admits(token) {
		return cmp.Or[error](forbidden, errNoSuchIntent)
	}
	var view intent.View
	err = s.Store.View(r.Context(), func(tx store.Tx) error {
		if forbidden != nil {
			if in := intent.Get(tx, id); in == nil || in.Token != token.name {
				return forbidden
			}
		}
		var found bool
		if view, found = s.viewOf(tx, id); !found {
			return errNoSuchIntent
		}
		return nil
	})
	if err != nil {
		return err
	}
	wait, err := s.readWait(r)
	if err != nil {
		return err
	}
	defer wait.end()
	if view = s.follow(r.Context(), wait, view); forbidden != nil {
		view = view.WithoutReviews()
	}
	return respond(w, view, nil)
}

// review serves every decision. The token's name is who decided.
func (s *server) review(w http.ResponseWriter, r *http.Request) error {
	id, err := uuid.Parse(r.PathValue("id"))
	if err != nil {
		return errNoSuchIntent
	}
	body, err := readFields(w, r)
	if err != nil {
		return err
	}
	review := intent.Review{Action: intent.ReviewAction(path.Base(r.Pattern)), By: s.caller(r).name, At: s.Ledger.Now()}
	review.Reason = readReason(body)
	if review.Resign = body.Has("resign") && body.Bool("resign"); review.Resign && review.Action != intent.Approve {
		body.Fail("resign", "goes only with an approval")
	}
	if body.Has("total") {
		review.Total = body.Uint256("total").String()
		if review.Action != intent.Approve {
			body.Fail("total", "goes only with an approval")
		}
	}
	seen := body.Verbatim("seen")
	if err := body.Err(); err != nil {
		return err
	}
	view, err := store.Write(r.Context(), s.Store, func(tx store.Tx) (intent.View, error) {
		if err := s.requireSeen(tx, intent.Get(tx, id), review.By, seen); err != nil {
			return intent.View{}, err
		}
		if err := s.applyReview(tx, id, review); err != nil {
			return intent.View{}, err
		}
		view, _ := s.viewOf(tx, id)
		return view, nil
	})
	return respond(w, view, err)
}

func (s *server) applyReview(tx store.Tx, id intent.ID, review intent.Review) error {
	in := intent.Get(tx, id)
	if in == nil {
		if pruned, known := intent.Lookup(tx, id); known {
			return flow.Refuse(flow.Conflict, flow.CodeWrongState, "the intent is %s; it is too late to %s it", pruned.State, review.Action)
		}
		return errNoSuchIntent
	}
	switch f := s.Flows.Of(in); {
	case review.Total != "" && in.ObjectID == common.Hash{}:
		return flow.Refuse(flow.Conflict, flow.CodeWrongState, "total is for payments, and this intent is of kind %s", in.Kind)
	case f.Reviewer == nil:
		return flow.Withdraw(tx, s.Ledger, in, review)
	case !f.Connected():
		return f.Off
	default:
		return f.Reviewer.Review(tx, in, review)
	}
}

func readReason(body *field.Object) string {
	reason := body.String("reason")
	if len(reason) > maxReasonLength {
		body.Fail("reason", "is longer than %d bytes", maxReasonLength)
	}
	return reason
}
