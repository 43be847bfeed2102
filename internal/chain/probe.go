package chain

import "context"

// Some of the names in [EndpointStatus.Lacks].
const (
	LacksSimulate      = string(featureSimulate)
	LacksCallOverrides = string(featureCallOverrides)
	LacksBlockHash     = string(featureBlockHash)
	LacksFeeHistory    = string(featureFeeHistory)
)

// PendingHeader returns the pending block as [Client.NextBlock] reads it: zero if the
// node gives none, or one that lacks its number or time.
func (c *Client) PendingHeader(ctx context.Context, head Header) (pending Header, err error) {
	err = c.read(ctx, func(e *endpoint) (err error) {
		pending, _, _, err = e.forecast(ctx, head)
		return err
	})
	return pending, err
}
