package pricing

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/store"
)

// portfolios outlives the intents, since a consumer may take signals in any order.
const portfolios = store.Table[portfolio]("pricing.portfolios")

// portfolio is what keeps an older signal from landing over a newer one.
type portfolio struct {
	// AsOf is that of the newest signal ever sent. No reorg lowers it: the
	// signature is public, and can land again.
	AsOf uint64 `json:"asOf"`
	// Mined is the last signal that was mined, until it is final, and Sender its
	// account. The next signal uses the same one, because a reorg may mine two
	// accounts' transactions in either order.
	Mined  intent.ID      `json:"mined,omitzero"`
	Sender common.Address `json:"sender,omitzero"`
}

func portfolioIn(tx store.Tx, id common.Hash) portfolio {
	p, _ := portfolios.Get(tx, id[:])
	return p
}

// record brings a portfolio up to date with one of its signals.
func record(tx store.Tx, in *intent.Intent) portfolio {
	signal := intent.DecodeIn[brics.Signal](tx, in)
	before := portfolioIn(tx, signal.PortfolioID)
	p := before
	if in.TxHash != (common.Hash{}) {
		p.AsOf = max(p.AsOf, signal.AsOf)
	}
	switch {
	case in.State == intent.Mined:
		p.Mined, p.Sender = in.ID, in.AccountNonce.Sender
	case in.ID == p.Mined && !in.State.Open():
		p.Mined, p.Sender = intent.ID{}, common.Address{}
	}
	if p != before {
		portfolios.Put(tx, signal.PortfolioID[:], p)
	}
	return p
}

// observe records a signal's change, and gives the next in its lane the sender that it must use.
func (f *Flow) observe(tx store.Tx, change intent.Change) {
	if change.Kind != KindSignal {
		return
	}
	sender := record(tx, change.Intent).Sender
	for next := range intent.InLane(tx, change.Lane) {
		if next.ID != change.ID && next.State == intent.Queued && next.From != sender {
			next.From = sender
			f.Ledger.Save(tx, next)
		}
		break
	}
}

// Rebind lets any sender take a signal whose own has left the config. While that
// account's last signal is mined and not final, a reorg could still mix up the two.
func (f *Flow) Rebind(tx store.Tx, in *intent.Intent) {
	id := intent.DecodeIn[brics.Signal](tx, in).PortfolioID
	p := portfolioIn(tx, id)
	if p.Sender == in.From {
		if intent.IsIn(tx, p.Mined, intent.Mined) {
			return
		}
		p.Mined, p.Sender = intent.ID{}, common.Address{}
		portfolios.Put(tx, id[:], p)
	}
	in.From = p.Sender
	f.Ledger.Save(tx, in)
}

// migrate records the signals that format 1 holds only as intents.
func migrate(tx store.Tx) {
	for in := range intent.Matching(tx, intent.Filter{Kind: KindSignal}) {
		record(tx, in)
	}
}
