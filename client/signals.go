package client

import (
	"context"
	"encoding/json"
	"time"
)

// PublishRequest asks for a BRICS price. Only ModelID and PortfolioID are optional.
type PublishRequest struct {
	ObligorID string    `json:"obligorId"`
	TenorDays int       `json:"tenorDays"`
	AsOf      time.Time `json:"asOf,omitzero"`
	// Notional is decimal.
	Notional string `json:"notional"`
	// Features are the model's inputs, such as size and leverage. They are hashed as they are spelt, so 1.0 is not 1.
	Features    map[string]json.Number `json:"features"`
	ModelID     string                 `json:"modelId,omitempty"`
	PortfolioID Hash                   `json:"portfolioId,omitempty"`
}

// Publish has the daemon price a request, sign the risk signal and put it on the chain.
func (c *Client) Publish(ctx context.Context, request PublishRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/signals", request, options)
}
