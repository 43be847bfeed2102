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
	Message json.RawMessage `json:"message,omitempty" schema:"type: object"`
	// Signature is one that was made elsewhere, in hex. Signer goes with it if the
	// call needs the signer's address and the message does not hold it.
	Signature string  `json:"signature,omitempty"`
	Signer    Address `json:"signer,omitempty"`
	// Args take the place of Message in a plain call, as a JSON object or array.
	Args json.RawMessage `json:"args,omitempty" schema:"type: [object, array], items: {}"`
}

// Call has the daemon make a call to any contract, as the action's recipe describes it.
func (c *Client) Call(ctx context.Context, request CallRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/actions/"+segment(request.Action), request, options)
}
