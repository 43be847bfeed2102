package simulation

import (
	"context"
	"fmt"
	"strconv"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	kind intent.Kind = "simulated"
	// A payload is valid from leeway seconds before its time until validity seconds after.
	leeway, validity = 15, 120
)

// flow has no safety net of its own. If the watcher misses an event, or the
// relayer prepares on old state, it signs the next nonce and the effect doubles.
type flow struct {
	chain  *chain.Client
	ledger *intent.Ledger
}

func (e effect) draft() intent.Draft {
	return intent.Draft{Kind: kind, Lane: intent.Lane(fmt.Sprint(e.lane)), Request: fmt.Append(nil, e.serial), Urgent: e.lane.urgent()}
}

func (l lane) urgent() bool { return l >= firstUrgent && l < firstDirect || l == laneCount-1 }

func effectOf(in *intent.Intent) effect {
	number, _ := strconv.ParseUint(string(in.Lane), 10, 64)
	serial, _ := strconv.ParseUint(string(in.Request), 10, 64)
	return effect{lane(number), serial}
}

func (f *flow) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	reads, nonces := f.chain.Reads(at.Head), make([]*chain.Result[uint64], len(lanes))
	for i, run := range lanes {
		if l := effectOf(run[0]).lane; l < firstDirect {
			nonces[i] = chain.Read(reads, registry, calldata(nonceSelector, uint64(l)), func(output []byte) (uint64, error) { return word(output, 0), nil })
		}
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for i, run := range lanes {
		for place, in := range run {
			e := effectOf(in)
			attempt := intent.Attempt{To: registry, Data: calldata(pokeSelector, uint64(e.lane), e.serial)}
			if nonces[i] != nil {
				attempt = payload(in, nonces[i].Value+uint64(place), at.Time)
			}
			plan[in.ID] = relayer.Decision{Attempt: &attempt}
		}
	}
	return plan, nil
}

// payload keeps the last attempt while it has half its life left, as real flows spare their signers.
func payload(in *intent.Intent, nonce, now uint64) intent.Attempt {
	if last := in.LastAttempt(); in.Signed() && last.Nonce == nonce && last.SignedAt <= now && last.ValidAt(now+validity/2) {
		return last
	}
	e := effectOf(in)
	return intent.Attempt{
		To: registry, Data: calldata(applySelector, uint64(e.lane), e.serial, nonce, now-leeway, now+validity),
		Effect: e.topic(), Nonce: nonce, SignedAt: now, ValidUntil: now + validity,
	}
}

func (*flow) Addresses(store.Tx) []common.Address { return []common.Address{registry} }

func (f *flow) Advance(tx store.Tx, step watcher.Step) error {
	for _, log := range step.Seen {
		f.ledger.Prove(tx, log.Topics[0], intent.Landing{Evidence: intent.LogEvidence(&log)})
	}
	return nil
}

func (*flow) Unwind(store.Tx, uint64) error { return nil }
