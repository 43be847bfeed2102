package client

import "context"

// Status is the daemon at a glance.
type Status struct {
	Version string `json:"version"`
	ChainID uint64 `json:"chainId"`
	Ready   bool   `json:"ready"`
	// Problem says why the daemon is not ready.
	Problem string `json:"problem,omitempty"`
	// Explorer is the base URL for links, if the config has one.
	Explorer string `json:"explorer,omitempty"`
	// Head is the node's newest block, Cursor the newest that the daemon has
	// dealt with, and Final the newest that cannot be reorged.
	Head   uint64 `json:"head"`
	Cursor uint64 `json:"cursor"`
	Final  uint64 `json:"final"`
	Reorgs uint64 `json:"reorgs"`
	// Halted is set after a reorg below finality, until [Client.Rewind].
	Halted bool `json:"halted"`
	// ChainTime is the head's time.
	ChainTime uint64     `json:"chainTime" schema:"UnixTime"`
	Endpoints []Endpoint `json:"endpoints"`
	Senders   []Sender   `json:"senders"`
	Spend     Spend      `json:"spend"`
	Reverts   Reverts    `json:"reverts"`
	// Pause is set while Paused is.
	Paused bool          `json:"paused"`
	Pause  *Pause        `json:"pause,omitempty"`
	Counts map[State]int `json:"counts"`
	// Flows names the jobs that are configured, such as "escrow".
	Flows []string `json:"flows,omitempty"`
	// Alerts are the lasting ones of the daemon itself. [Client.Alerts] lists all that are open.
	Alerts []Alert `json:"alerts,omitempty"`
	// FailingSubjects are some of the subjects, watches and log handlers that are stuck.
	FailingSubjects []FailingSubject `json:"failingSubjects,omitempty"`
	// Token is the caller's own.
	Token Token `json:"token"`
}

// Endpoint is one of the daemon's nodes.
type Endpoint struct {
	// URL has only the scheme and the host, or is "ipc".
	URL   string `json:"url"`
	State string `json:"state" schema:"enum: [untried, up, behind, avoided, down]"`
	// Active is set on the endpoint that requests go to first.
	Active bool   `json:"active"`
	Head   uint64 `json:"head,omitempty"`
	Error  string `json:"error,omitempty"`
	// BatchSize and CallsPerSecond are the limits that the daemon keeps to, if any: the most calls sent at once, and the pace.
	BatchSize      int `json:"batchSize,omitempty"`
	CallsPerSecond int `json:"callsPerSecond,omitempty"`
	// Lacks names what the endpoint has lately refused.
	Lacks []string `json:"lacks,omitempty"`
}

// Sender is an account that pays for gas.
type Sender struct {
	Address Address `json:"address"`
	// Pooled is false for a role's key, which sends only its own calls.
	Pooled bool `json:"pooled"`
	// Balance is decimal, in the chain's coin, and empty until the node has been reached.
	Balance    string `json:"balance"`
	LowBalance bool   `json:"lowBalance"`
	Nonce      uint64 `json:"nonce"`
	InFlight   int    `json:"inFlight"`
	// Code and Reason say what holds the sender up, if anything.
	Code   string `json:"code,omitempty" schema:"Code"`
	Reason string `json:"reason,omitempty"`
}

// Spend is one UTC day's fees. Amounts are decimal, in the chain's coin.
type Spend struct {
	Day    string `json:"day" schema:"format: date"`
	Spent  string `json:"spent"`
	Budget string `json:"budget,omitempty"`
}

// Reverts describes the transactions that passed simulation, and were mined and paid for in vain.
type Reverts struct {
	Total int `json:"total"`
	// Repeating is set while there have been three within the last hour.
	Repeating bool   `json:"repeating"`
	Last      string `json:"last,omitempty"`
}

// FailingSubject is a subject that the risk engine cannot evaluate, or a watch or log handler that cannot go on.
type FailingSubject struct {
	Subject string `json:"subject"`
	Error   string `json:"error"`
}

// Token is an API token without its secret.
type Token struct {
	Name   string   `json:"name"`
	Scopes []string `json:"scopes"`
}

// Status returns the daemon at a glance.
func (c *Client) Status(ctx context.Context) (Status, error) {
	return call[Status](ctx, c, get("/v1/status"))
}
