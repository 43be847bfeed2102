package client

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Fields is a request's body as text, which the daemon reads as people write it.
// An empty field is absent.
type Fields map[string]string

// JSON returns the body.
func (f Fields) JSON() []byte { return f.WithLists(nil) }

// WithLists returns the body, with these lists besides.
func (f Fields) WithLists(lists map[string][]string) []byte {
	body := map[string]any{}
	for name, text := range f {
		if text != "" {
			body[name] = text
		}
	}
	for name, list := range lists {
		if len(list) > 0 {
			body[name] = list
		}
	}
	encoded, _ := json.Marshal(body) // Strings always encode.
	return encoded
}

// Action is a request that creates an intent.
type Action struct {
	path string
	body []byte
}

// Attest issues an attestation.
func Attest(body []byte) Action { return Action{"/v1/attestations", body} }

// Revoke revokes an attestation.
func Revoke(id common.Hash) Action { return Action{path: "/v1/attestations/" + id.Hex() + "/revoke"} }

// Refresh unpins a subject and commits the engine's result.
func Refresh(subject ocx.Subject) Action {
	return Action{path: "/v1/profiles/" + subject.String() + "/refresh"}
}

// SetProfile commits given values.
func SetProfile(body []byte) Action { return Action{"/v1/profiles", body} }

// Pay reports a payment.
func Pay(body []byte) Action { return Action{"/v1/payments", body} }

// Publish puts a price on the chain.
func Publish(body []byte) Action { return Action{"/v1/signals", body} }

// Accepted is an intent that is on the daemon's disk.
type Accepted struct {
	intent.View
	// Replayed is set if the daemon had seen the idempotency key before.
	Replayed bool
}

// Create asks for an action, at most once for a key. Without one it makes a key
// of its own, so that a lost answer can be asked for again.
func (c *Client) Create(ctx context.Context, action Action, key string) (Accepted, error) {
	r := post(action.path, action.body)
	r.key = cmp.Or(key, rand.Text())
	body, header, err := c.fetch(ctx, r)
	if key == "" && errors.Is(err, ErrUnanswered) {
		err = fmt.Errorf("%w\nThe request may have been stored. To repeat it safely, add --idempotency-key %s", err, r.key)
	}
	if refusal, ok := errors.AsType[*Refusal](err); ok && refusal.Problem.IntentID != (intent.ID{}) {
		err = fmt.Errorf("%w\nThe daemon has kept it for a person to decide: see `sigrelay intents show %s`", err, refusal.Problem.IntentID)
	}
	if err != nil {
		return Accepted{}, err
	}
	accepted := Accepted{Replayed: header.Get("Idempotent-Replayed") == "true"}
	if err = c.decode(body, &accepted.View); err == nil && accepted.State == "" {
		err = fmt.Errorf("the answer from %s is not an intent", c.options.URL)
	}
	return accepted, err
}

// Intent returns one intent.
func (c *Client) Intent(ctx context.Context, id intent.ID) (intent.View, error) {
	return call[intent.View](ctx, c, get("/v1/intents/"+id.String()))
}

// Filter chooses intents. An empty field allows all.
type Filter struct{ State, Kind, Subject, Reference string }

// Intents returns the intents that match, over as many pages as it takes.
func (c *Client) Intents(ctx context.Context, filter Filter, paging Paging) (api.IntentPage, error) {
	query := Fields{"state": filter.State, "kind": filter.Kind, "subject": filter.Subject, "reference": filter.Reference}
	all, next, err := collect(ctx, c, "/v1/intents", query, paging, func(page api.IntentPage) ([]intent.View, string) { return page.Intents, page.Next })
	return api.IntentPage{Intents: all, Next: next}, err
}

// ErrNoChoices means that the daemon is of a release without [Client.Choices].
var ErrNoChoices = errors.New("the daemon cannot say which decisions it would take")

// Choices returns which decisions on an intent the daemon would take from this token.
func (c *Client) Choices(ctx context.Context, id intent.ID) (flow.Choices, error) {
	choices, err := call[flow.Choices](ctx, c, get("/v1/intents/"+id.String()+"/choices"))
	if refusal, ok := errors.AsType[*Refusal](err); ok && refusal.Problem.Code == "NOT_FOUND" {
		err = ErrNoChoices
	}
	return choices, err
}

// Review records a decision on an intent. It is not repeated after a
// lost answer: a second approval could pass a hold that the first led to.
func (c *Client) Review(ctx context.Context, id intent.ID, action intent.ReviewAction, reason string, resign bool) (intent.View, error) {
	return c.Decide(ctx, id, Decision{Action: action, Reason: reason, Resign: resign})
}

// Decision is a review with all its options.
type Decision struct {
	Action intent.ReviewAction `json:"-"`
	Reason string              `json:"reason"`
	Resign bool                `json:"resign,omitempty"`
	// Seen, if set, must still be the intent's reason.
	Seen string `json:"seen,omitempty"`
}

// Decide is [Client.Review] for a Decision.
func (c *Client) Decide(ctx context.Context, id intent.ID, decision Decision) (intent.View, error) {
	body, err := json.Marshal(decision)
	if err != nil {
		return intent.View{}, err
	}
	view, err := call[intent.View](ctx, c, post("/v1/intents/"+id.String()+"/"+string(decision.Action), body))
	if errors.Is(err, ErrUnanswered) {
		err = fmt.Errorf("%w\nThe review may have been recorded: see `sigrelay intents show %s`", err, id)
	}
	return view, err
}
