package client

import (
	"context"
	"encoding/json"
	"time"
)

// PublishRequest asks for a BRICS price. Only ModelID and PortfolioID are optional.
//
//openapi:request SignalRequest
type PublishRequest struct {
	ObligorID string `json:"obligorId" schema:"minLength: 1, maxLength: 256"`
	TenorDays int    `json:"tenorDays" schema:"minimum: 1, maximum: 36500"`
	// AsOf is at most 300 seconds ahead.
	AsOf time.Time `json:"asOf,omitzero" schema:"required"`
	// Notional is decimal. It is neither priced nor signed.
	Notional string `json:"notional" schema:"type: [number, string], minimum: 0"`
	// Features are the model's inputs, such as size and leverage. They are hashed as they are spelt, so 1.0 is not 1.
	Features    map[string]json.Number `json:"features" schema:"Features"`
	ModelID     string                 `json:"modelId,omitempty" schema:"minLength: 1, maxLength: 256, default: baseline-v0"`
	PortfolioID Hash                   `json:"portfolioId,omitempty"`
}

// Publish has the daemon price a request, sign the risk signal and put it on the chain.
func (c *Client) Publish(ctx context.Context, request PublishRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/signals", request, options)
}
