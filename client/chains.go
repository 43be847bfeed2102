package client

import "context"

// Chain is one of the chains that a daemon serves.
type Chain struct {
	ChainID uint64 `json:"chainId"`
	// ID is the same as ChainID.
	ID uint64 `json:"id"`
	// Main is set on the chain that a request goes to if it names none.
	Main   bool `json:"main"`
	Ready  bool `json:"ready"`
	Paused bool `json:"paused"`
	// Problem says why it is not ready.
	Problem string `json:"problem,omitempty"`
	// Explorer is the base URL for links, if the config has one.
	Explorer string `json:"explorer,omitempty"`
	// ChainTime is the head's time.
	ChainTime uint64 `json:"chainTime" schema:"UnixTime"`
	// Held counts the intents that wait for a person.
	Held int `json:"held"`
	// Alerts counts the open alerts that are not routine, up to 1,000.
	Alerts int `json:"alerts"`
}

// ChainList is the chains that a token may use, the main one first.
type ChainList struct {
	Chains []Chain `json:"chains"`
	// Withheld counts the daemon's other chains.
	Withheld int `json:"withheld,omitempty"`
}

// Chains lists the chains that the token may use.
func (c *Client) Chains(ctx context.Context) (ChainList, error) {
	return call[ChainList](ctx, c, get("/v1/chains"))
}

// OnChain returns a client of the same daemon with another [Options.ChainID].
func (c *Client) OnChain(id uint64) *Client {
	other := &Client{options: c.options}
	other.options.ChainID = id
	other.reached.Store(c.reached.Load())
	return other
}

// ChainID returns [Options.ChainID].
func (c *Client) ChainID() uint64 { return c.options.ChainID }

// OpenedKey is a key that the daemon could open.
type OpenedKey struct {
	Address Address `json:"address"`
}

// CheckRotation has the daemon open the new key of a role's rotation, which `sigrelay keys rotate` has begun on its host.
func (c *Client) CheckRotation(ctx context.Context, role string) (OpenedKey, error) {
	return call[OpenedKey](ctx, c, post("/v1/admin/rotations/"+segment(role)+"/check", nil))
}
