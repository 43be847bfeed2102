package escrow

import (
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	trades = store.Table[trade]("escrow.trades")
	// tradesByBlock has a key for each change of a trade, for a reorg to undo.
	tradesByBlock   = store.Set("escrow.trades-by-block")
	tradesByFunding = store.Set("escrow.trades-by-funding")
	// tradesByStatus has each trade under its status and under None, in the order of their blocks.
	tradesByStatus = store.Set("escrow.trades-by-status")
	// tradesByParty has each under its buyer, its seller and its payee, in the same order. See [partyPrefix].
	tradesByParty = store.Set("escrow.trades-by-party")
	// tradesToRead holds the trades that were named but not seen. They may be older than the start block.
	tradesToRead = store.Set("escrow.unread")
	// endedTrades is by chain time, for retention.
	endedTrades = store.Set("escrow.ended")
	// risks holds the highest risk in any notice for a trade, which need not exist yet.
	risks = store.Table[uint8]("escrow.risks")
)

// trade is a trade as the chain has shown it.
type trade struct {
	ID common.Hash `json:"id"`
	uwu.Terms
	// Time is when it was made. For a trade whose event is older than the start
	// block, it is when we first read it, and Funding is zero.
	Time    uint64      `json:"time"`
	Funding common.Hash `json:"funding,omitzero"`
	// History starts with the trade's creation.
	History []change `json:"history"`
}

type change struct {
	Block  uint64     `json:"block"`
	Status uwu.Status `json:"status"`
	// Time is the block's. Formats before 4 lack it.
	Time uint64 `json:"time,omitempty"`
	// Ruled is set if the arbiter ended the trade or, with BySeller, the seller confirmed it.
	Ruled    bool `json:"ruled,omitempty"`
	BySeller bool `json:"bySeller,omitempty"`
	// Attested is set if a release's event has told us its evidence.
	Attested bool `json:"attested,omitempty"`
}

func tradeIn(tx store.Tx, id common.Hash) *trade {
	if t, ok := trades.Get(tx, id[:]); ok {
		return &t
	}
	return nil
}

// tradeOf is [tradeIn] for an intent. A retired one has no trade, even if the new escrow has one of that id.
func tradeOf(tx store.Tx, in *intent.Intent, id common.Hash) *trade {
	if in.Retired {
		return nil
	}
	return tradeIn(tx, id)
}

func (t *trade) last() change       { return t.History[len(t.History)-1] }
func (t *trade) status() uwu.Status { return t.last().Status }
func (t *trade) ended() bool        { return t.status() == uwu.Released || t.status() == uwu.Refunded }

func (t *trade) confirmed(tx store.Tx) bool {
	return t.History[0].Block <= watcher.PositionIn(tx).Confirmed
}

// disputableUntil is the last time at which the trade can be disputed. A deadline may be any 64-bit number.
func (t *trade) disputableUntil() uint64 { return min(t.Deadline, 1<<37) + uwu.RefundGrace - 1 }

func (t *trade) refundableAt() string {
	return time.Unix(int64(t.disputableUntil()+1), 0).UTC().Format(time.RFC3339)
}

func (t *trade) createdAt() time.Time { return time.Unix(int64(t.Time), 0).UTC() }

// origin says what the trade's Time is the time of.
func (t *trade) origin() string {
	if t.Funding == (common.Hash{}) {
		return "was first seen"
	}
	return "was made"
}

// ruledForBuyer reports whether the arbiter or the seller gave the trade to the buyer.
func (t *trade) ruledForBuyer() bool { return t.last().Ruled && t.status() == uwu.Released }

// endStatus is the status of a payment that was still open when its trade ended.
func (t *trade) endStatus() intent.Status {
	switch last := t.last(); {
	case last.BySeller:
		return intent.Superseded.Because(codeTradeResolved, "the seller confirmed the trade, and so gave it to the buyer")
	case t.ruledForBuyer():
		return intent.Superseded.Because(codeTradeResolved, "the arbiter gave the trade to the buyer")
	case last.Ruled:
		return intent.Rejected.Because(codeTradeResolved, "the arbiter gave the trade back to the seller")
	case last.Status == uwu.Released && !last.Attested:
		return intent.Superseded.Because(codeTradeReleased, "the trade was released, and no event has shown by which attestation")
	case last.Status == uwu.Released:
		return intent.Superseded.Because(codeTradeReleased, "the trade was released without this payment's attestation")
	}
	return intent.Rejected.Because(codeTradeRefunded, "the trade was refunded")
}

// record stores a change to a trade, made by a block of that time.
func (t *trade) record(tx store.Tx, c change, blockTime uint64) {
	c.Time = blockTime
	t.setHistory(tx, append(t.History, c))
	tradesByBlock.Add(tx, store.Key(store.Number(c.Block), t.ID[:]))
	if len(t.History) == 1 && t.Funding != (common.Hash{}) {
		tradesByFunding.Add(tx, store.Key(t.Funding[:], t.ID[:]))
	}
	if t.ended() {
		endedTrades.Add(tx, store.Key(store.Number(blockTime), t.ID[:]))
	}
}

// undoAbove takes back the changes of the blocks above ancestor, and with its
// creation the whole trade.
func (t *trade) undoAbove(tx store.Tx, ancestor uint64) {
	for _, c := range t.History {
		if c.Block > ancestor {
			tradesByBlock.Delete(tx, store.Key(store.Number(c.Block), t.ID[:]))
		}
	}
	if kept := slices.DeleteFunc(slices.Clone(t.History), func(c change) bool { return c.Block > ancestor }); len(kept) > 0 {
		t.setHistory(tx, kept)
	} else {
		t.remove(tx)
	}
}

func (t *trade) setHistory(tx store.Tx, history []change) {
	if len(t.History) > 0 {
		t.index(tx, tradesByStatus.Delete)
	}
	isNew := len(t.History) == 0
	if t.History = history; isNew {
		t.indexTerms(tx, tradesByParty.Add)
	}
	if intent.DeadlineOf(tx, t.ID) != t.decideBy() {
		intent.SetDeadline(tx, t.ID, t.decideBy())
	}
	t.index(tx, tradesByStatus.Add)
	trades.Put(tx, t.ID[:], *t)
}

func (t *trade) index(tx store.Tx, write func(store.Tx, []byte)) {
	write(tx, t.statusKey(uwu.None))
	write(tx, t.statusKey(t.status()))
}

func (t *trade) statusKey(status uwu.Status) []byte {
	return store.Key([]byte{byte(status)}, t.position())
}

// position sorts trades by the block that made them.
func (t *trade) position() []byte { return store.Key(store.Number(t.History[0].Block), t.ID[:]) }

// decideBy is when its held payments need their decisions. Once it is disputed nobody can refund it, so they can wait.
func (t *trade) decideBy() uint64 {
	if t.status() == uwu.Disputed {
		return intent.NoDeadline
	}
	return t.Deadline
}

// indexTerms writes the index entries that never change.
func (t *trade) indexTerms(tx store.Tx, write func(store.Tx, []byte)) {
	for _, prefix := range [][]byte{partyPrefix(asBuyer, t.Buyer[:]), partyPrefix(asSeller, t.Seller[:]), partyPrefix(asPayee, t.PayeeHash[:])} {
		write(tx, store.Key(prefix, t.position()))
	}
}

// party is a role in a trade. Its values are stored.
type party byte

const asBuyer, asSeller, asPayee party = 'b', 's', 'p'

func partyPrefix(role party, who []byte) []byte { return store.Key([]byte{byte(role)}, who) }

func (t *trade) remove(tx store.Tx) {
	for _, c := range t.History {
		tradesByBlock.Delete(tx, store.Key(store.Number(c.Block), t.ID[:]))
	}
	tradesByFunding.Delete(tx, store.Key(t.Funding[:], t.ID[:]))
	t.index(tx, tradesByStatus.Delete)
	t.indexTerms(tx, tradesByParty.Delete)
	intent.SetDeadline(tx, t.ID, intent.NoDeadline)
	trades.Delete(tx, t.ID[:])
}

// onChainTrade is a trade as read from the escrow's state.
type onChainTrade struct {
	uwu.Terms
	status uwu.Status
}

func (f *Flow) readTrade(reads *chain.Reads, id common.Hash) *chain.Result[onChainTrade] {
	return readTradeOn(reads, f.Escrow, id)
}

func readTradeOn(reads *chain.Reads, escrow common.Address, id common.Hash) *chain.Result[onChainTrade] {
	return chain.Read(reads, escrow, escrowABI.PackGetTrade(id), func(data []byte) (onChainTrade, error) {
		out, err := escrowABI.UnpackGetTrade(data)
		terms := uwu.Terms{Seller: out.Seller, Buyer: out.Buyer, USDAmount: out.UsdAmount, INRAmount: out.InrAmount, PayeeHash: out.PayeeHash, Deadline: out.Deadline}
		return onChainTrade{terms, uwu.Status(out.Status)}, err
	})
}

// syncTrade stores what the contract's state shows and no event did: a trade older than the start
// block, or a change whose log the node left out.
func syncTrade(tx store.Tx, id common.Hash, r onChainTrade, at chain.Block) {
	if r.status == uwu.Released {
		bookState(tx, id, r.Terms, at)
	}
	t := tradeIn(tx, id)
	switch {
	case r.status == uwu.None:
	case t == nil:
		t = &trade{ID: id, Terms: r.Terms, Time: at.Time}
		t.record(tx, change{Block: at.Number, Status: r.status}, at.Time)
	case t.last().Block <= at.Number && t.status() != r.status:
		t.record(tx, change{Block: at.Number, Status: r.status}, at.Time)
	}
}

func raiseRisk(tx store.Tx, tradeID common.Hash, risk uint8) {
	if highest, _ := risks.Get(tx, tradeID[:]); risk > highest {
		risks.Put(tx, tradeID[:], risk)
	}
}

// prune forgets up to limit trades that ended before cutoff and have no intent
// left, and returns how many. Used evidence is never forgotten.
func prune(tx store.Tx, cutoff time.Time, limit int) (pruned int) {
	// A trade that could still be reorged must stay, whatever the clock says.
	if final := time.Unix(int64(watcher.PositionIn(tx).Final.Time), 0); final.Before(cutoff) {
		cutoff = final
	}
	for key := range endedTrades.Scan(tx, store.UpTo(uint64(max(0, cutoff.Unix())))) {
		id := common.BytesToHash(key[8:])
		if intent.AnyAbout(tx, id.Hex()) {
			continue
		}
		if t := tradeIn(tx, id); t != nil && t.ended() {
			t.remove(tx)
			for _, set := range []store.Set{store.Set(risks), store.Set(payers), store.Set(raisedAlerts), refundBars, refusals} {
				for key := range set.Scan(tx, store.Prefix(id[:])) {
					set.Delete(tx, key)
				}
			}
		}
		endedTrades.Delete(tx, key)
		if pruned++; pruned == limit {
			break
		}
	}
	return pruned
}
