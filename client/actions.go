package client

import (
	"context"
	"encoding/json"
)

// CallRequest asks for one of the config's actions. Write integers as decimal strings or JSON numbers.
//
//openapi:request CallRequest
type CallRequest struct {
	Action string `json:"-"`
	// Message is the signed struct, as a JSON object. With no Signature, leave out its signer, nonce and times: the daemon fills them in.
	Message json.RawMessage `json:"message,omitempty" schema:"type: object, additionalProperties: true"`
	// Signature is one that was made elsewhere, in hex. Signer goes with it if the
	// call needs the signer's address and the message does not hold it.
	Signature string  `json:"signature,omitempty"`
	Signer    Address `json:"signer,omitempty"`
	// Args are a plain call's arguments, or those that a signature does not cover, as a JSON object or array.
	Args json.RawMessage `json:"args,omitempty" schema:"type: [object, array], items: {}, additionalProperties: true"`
	// ExternalID is your own id for the request. It is shown, searched and exported, and need not be unique.
	ExternalID string `json:"externalId,omitempty"`
}

// Call has the daemon make a call to any contract, as the action's recipe describes it.
func (c *Client) Call(ctx context.Context, request CallRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/actions/"+segment(request.Action), request, options)
}

// Verdict says whether a call would go through now.
type Verdict struct {
	OK bool `json:"ok"`
	// Simulated is false for a message that the daemon would sign, and for one whose nonce waits for others.
	Simulated bool `json:"simulated"`
	// Code and Reason say what would stop or hold the call.
	Code   string  `json:"code,omitempty" schema:"Code"`
	Reason string  `json:"reason,omitempty"`
	Signer Address `json:"signer,omitempty"`
	Gas    uint64  `json:"gas,omitempty"`
}

// CheckCall is [Client.Call] that stores, signs and sends nothing.
func (c *Client) CheckCall(ctx context.Context, request CallRequest) (Verdict, error) {
	return call[Verdict](ctx, c, post("/v1/actions/"+segment(request.Action)+"/check", request))
}

// Action is one of the config's actions.
type Action struct {
	Name string `json:"name"`
	// Summary is the first line of its recipe.
	Summary string `json:"summary,omitempty"`
	// Contract is empty if it pays the chain's coin.
	Contract Address `json:"contract,omitempty"`
	// PrimaryType names the signed struct, and is empty for a plain call.
	PrimaryType string `json:"primaryType,omitempty"`
	// Signs is set if the daemon signs a message that comes without a signature.
	Signs bool `json:"signs"`
	// Senders are the accounts that may send the call, if the contract cares.
	Senders    []Address     `json:"senders,omitempty"`
	Fields     []ActionField `json:"fields"`
	MaxPerHour int           `json:"maxPerHour,omitempty"`
	MaxGas     uint64        `json:"maxGas,omitempty"`
}

// ActionField is one value that a caller gives. A dot in its name leads into a struct.
type ActionField struct {
	Name string `json:"name"`
	Type string `json:"type"`
	// Unsigned is set if it goes in args, and not in message.
	Unsigned bool `json:"unsigned,omitempty"`
	// Filled is set if the daemon fills it in when it signs.
	Filled bool `json:"filled,omitempty"`
	// A value must meet both Allow and RecipeAllows.
	Allow        *Bound `json:"allow,omitempty"`
	RecipeAllows *Bound `json:"recipeAllows,omitempty"`
}

// Bound is what a field may be. With nothing set, it may be anything.
type Bound struct {
	OneOf     []string `json:"oneOf,omitempty"`
	Min       string   `json:"min,omitempty"`
	Max       string   `json:"max,omitempty"`
	PerDay    string   `json:"perDay,omitempty"`
	Selectors []string `json:"selectors,omitempty"`
}

// ActionList is the actions that a token may call on one chain.
type ActionList struct {
	ChainID uint64   `json:"chainId"`
	Actions []Action `json:"actions"`
}

// Actions lists the actions that the token may call.
func (c *Client) Actions(ctx context.Context) (ActionList, error) {
	return call[ActionList](ctx, c, get("/v1/actions"))
}
