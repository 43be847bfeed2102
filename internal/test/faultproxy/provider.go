package faultproxy

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// Limits are a provider's. Each is off at zero.
type Limits struct {
	RoundTrip time.Duration
	// CallsPerSecond counts each member of a batch, by the clock's seconds.
	CallsPerSecond int
	// BatchSize refuses a larger batch whole.
	BatchSize int
	// LogRange is the most blocks in one eth_getLogs.
	LogRange uint64
}

// Metered is a provider's cheapest plan, 100 ms away.
func Metered() Profile {
	return Profile{
		Name: "metered", BlockTime: 2 * time.Second,
		Limits: Limits{RoundTrip: 100 * time.Millisecond, CallsPerSecond: 25, BatchSize: 10, LogRange: 10},
	}
}

// The refusals avoid the usual words on purpose: a client must not need them.
const codePlan = -32077

var (
	overBatch = Error{Code: codePlan, Message: "this plan does not cover such a request"}
	overQuota = Reject(codePlan, "this plan's units are used up")
	overRange = Reject(codePlan, "this plan does not cover such a query")
)

func (l Limits) travel(ctx context.Context) error {
	if l.RoundTrip == 0 {
		return nil
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(l.RoundTrip):
		return nil
	}
}

// refusal returns the answer to a call that breaks a limit, or nil.
func (p *Proxy) refusal(limits Limits, call Call, node Node) Fault {
	switch {
	case limits.CallsPerSecond > 0 && p.meter(time.Now()) > limits.CallsPerSecond:
		return overQuota
	case limits.LogRange > 0 && call.Method == "eth_getLogs" && logRange(call, node) > limits.LogRange:
		return overRange
	}
	return nil
}

// meter counts a call, and returns its place in its second.
func (p *Proxy) meter(now time.Time) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if now.Unix() > p.second {
		p.second, p.inSecond = now.Unix(), 0
	}
	p.inSecond++
	return p.inSecond
}

// logRange returns the number of blocks that a filter covers, or 0 if that is unclear.
func logRange(call Call, node Node) uint64 {
	filter := struct{ FromBlock, ToBlock, BlockHash string }{FromBlock: "latest", ToBlock: "latest"}
	if !call.Param(0, &filter) || filter.BlockHash != "" {
		return 0
	}
	from, fromErr := node.numberAt(filter.FromBlock)
	to, toErr := node.numberAt(filter.ToBlock)
	if fromErr != nil || toErr != nil || from > to {
		return 0
	}
	return to - from + 1
}

// numberAt resolves a tag or a number.
func (n Node) numberAt(tag string) (uint64, error) {
	if number, err := hexutil.DecodeUint64(tag); err == nil {
		return number, nil
	}
	number, err := n.numberOf("eth_getBlockByNumber", tag)
	return uint64(number), err
}
