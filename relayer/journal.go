package relayer

import (
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

// The journal has one entry for each account nonce in use. An entry is live
// until the chain has spent its nonce, and then kept until that block is final.
const (
	liveEntries  = store.Table[entry]("relayer.live")  // by sender and nonce
	spentEntries = store.Table[entry]("relayer.spent") // by block, sender and nonce
)

// entry is all that was ever signed for one account nonce.
type entry struct {
	intent.AccountNonce
	// Versions holds the hash of every transaction signed for the nonce, oldest
	// first. Any of them may be the one that is mined.
	Versions []common.Hash `json:"versions"`
	// SelfTransfers are the versions that call nothing.
	SelfTransfers []common.Hash `json:"selfTransfers,omitempty"`
	Charge        charge        `json:"charge"`
	// LastAcceptedPrice is the price of the last earlier version that the node accepted, which a mempool may still hold.
	LastAcceptedPrice *gas.Price `json:"pooled,omitempty"`
	// Value is the coin that its call sends, or nil.
	Value *big.Int `json:"value,omitempty"`
	// Booked is set while the nonce is spent and its fee is in the books.
	Booked *intent.Booking `json:"booked,omitempty"`

	// The rest describes the newest version.
	Raw         []byte    `json:"raw"`
	Price       gas.Price `json:"price"`
	Gas         uint64    `json:"gas"`
	ExpectedGas uint64    `json:"work"`
	// Intents are those that it carries or, for a self-transfer, those that wait to see which version is mined.
	Intents  []intent.ID `json:"intents,omitempty"`
	Urgent   bool        `json:"urgent,omitempty"`
	SignedOn uint64      `json:"signedOn"` // the head when it was signed
	// FeeBumped and Halved are set if it took a higher tip or a smaller batch to get this far.
	FeeBumped bool `json:"raised,omitempty"`
	Halved    bool `json:"halved,omitempty"`
	// Reverted is set once it has been counted as a paid revert.
	Reverted bool `json:"reverted,omitempty"`
	// Withdrawn is set if one of its calls was cancelled, or goes to a contract that has been replaced. It is then
	// replaced at once, even in a pause, and those calls are never broadcast again.
	Withdrawn bool `json:"void,omitempty"`
}

func nonceKey(slot intent.AccountNonce) []byte {
	return store.Key(slot.Sender[:], store.Number(slot.Nonce))
}

func (e *entry) hash() common.Hash { return e.Versions[len(e.Versions)-1] }

func (e *entry) maxCost() *big.Int { return e.Price.MaxCost(e.Gas) }

// isSelfTransfer describes the newest version. Format 4 did not list self-transfers, and gave them no intents.
func (e *entry) isSelfTransfer() bool {
	return len(e.Versions) > 0 && (slices.Contains(e.SelfTransfers, e.hash()) || len(e.Intents) == 0 && !e.Withdrawn)
}

// lastAcceptedPrice returns the price of the last version that the node accepted, or nil.
func (e *entry) lastAcceptedPrice(newestRefused bool) *gas.Price {
	if len(e.Versions) == 0 || newestRefused {
		return e.LastAcceptedPrice
	}
	return &e.Price
}

// includedIntents returns, in order, the entry's intents that are still in the sent state at
// its nonce.
func (e *entry) includedIntents(tx store.Tx) (intents []*intent.Intent) {
	for _, id := range e.Intents {
		if !intent.IsIn(tx, id, intent.Sent) {
			continue
		}
		if in := intent.Get(tx, id); in != nil && in.AccountNonce == e.AccountNonce {
			intents = append(intents, in)
		}
	}
	return intents
}

func (e *entry) includes(in *intent.Intent) bool {
	return in.State == intent.Sent && in.AccountNonce == e.AccountNonce
}

// unprovedIntents adds to the included intents a lone call that had left the mined version, as when a person rejected it
// before a reorg. No event would tell of its effect. The receipt may be nil.
func (e *entry) unprovedIntents(tx store.Tx, receipt *chain.Receipt) []*intent.Intent {
	intents := e.includedIntents(tx)
	if len(intents) > 0 || len(e.Intents) > 1 || receipt == nil || !receipt.Succeeded {
		return intents
	}
	for in := range intent.Matching(tx, intent.Filter{TxHash: receipt.TxHash}) {
		if in.Signed() && in.ProvedByReceipt() && !in.State.Landed() && !in.Retired {
			intents = append(intents, in)
		}
	}
	return intents
}

// movedAbove reports whether a later block than head has settled one of the entry's intents. The
// cursor can advance during a round, and the entry then looks emptied when in fact it is mined.
func (e *entry) movedAbove(tx store.Tx, head uint64) bool {
	if len(e.Intents) == 0 {
		return false
	}
	for in := range intent.SettledAbove(tx, head) {
		if slices.Contains(e.Intents, in.ID) {
			return true
		}
	}
	return false
}

// liveEntriesOf returns a sender's live entries, lowest nonce first.
func liveEntriesOf(tx store.Tx, sender common.Address) []*entry {
	var entries []*entry
	for _, e := range liveEntries.Scan(tx, store.Prefix(sender[:])) {
		entries = append(entries, &e)
	}
	return entries
}

// journalSenders returns the accounts that have a live entry, or one that a reorg could reopen.
func journalSenders(tx store.Tx) (senders []common.Address) {
	for _, entries := range []store.Table[entry]{liveEntries, spentEntries} {
		for key := range store.Set(entries).Scan(tx, store.Range{}) {
			if sender := common.Address(key[len(key)-len(nonceKey(intent.AccountNonce{})):]); !slices.Contains(senders, sender) {
				senders = append(senders, sender)
			}
		}
	}
	return senders
}

// isIncluded reports whether the newest version of a live transaction has the intent in it.
func isIncluded(tx store.Tx, in *intent.Intent) bool {
	e, _ := liveEntries.Get(tx, nonceKey(in.AccountNonce))
	return slices.Contains(e.Intents, in.ID)
}

// Carries reports whether a transaction is a version of the one that the relayer last put the intent in.
func (r *Relayer) Carries(tx store.Tx, in *intent.Intent, txHash common.Hash) bool {
	if in.TxHash == txHash { // This spares decoding a large entry for each of its calls.
		return true
	}
	e, _ := liveEntries.Get(tx, nonceKey(in.AccountNonce))
	return slices.Contains(e.Intents, in.ID) && slices.Contains(e.Versions, txHash)
}

func (r *Relayer) markSpent(tx store.Tx, e *entry, by intent.Expense) {
	by.AccountNonce = e.AccountNonce
	e.Booked = new(r.opts.Ledger.Book(tx, by))
	liveEntries.Delete(tx, nonceKey(e.AccountNonce))
	spentEntries.Put(tx, store.Key(store.Number(by.Block), nonceKey(e.AccountNonce)), *e)
}

func reopenSpent(tx store.Tx, ancestor uint64) {
	for key, e := range spentEntries.Scan(tx, store.Above(ancestor)) {
		if e.Booked != nil {
			intent.Unbook(tx, *e.Booked)
			e.Booked = nil
		}
		liveEntries.Put(tx, nonceKey(e.AccountNonce), e)
		spentEntries.Delete(tx, key)
	}
}

func forgetSpent(tx store.Tx, final uint64) {
	for key := range store.Set(spentEntries).Scan(tx, store.UpTo(final)) {
		spentEntries.Delete(tx, key)
	}
}

// Void keeps the journal's transactions that carry one of the given intents from being sent again.
// Their nonces are filled by new versions without those intents, which must have left the sent state
// or be cancelling.
func Void(tx store.Tx, carried func(intent.ID) bool) {
	for _, entries := range []store.Table[entry]{liveEntries, spentEntries} {
		for key, e := range entries.Scan(tx, store.Range{}) {
			if slices.ContainsFunc(e.Intents, carried) {
				e.Withdrawn = true
				entries.Put(tx, store.Key(key), e)
			}
		}
	}
}

// withdrawCancelled is an [intent.Observer]. It has the accounts take a cancelled call out of its transaction.
func (r *Relayer) withdrawCancelled(tx store.Tx, change intent.Change) {
	if change.Review == nil || !change.Cancelling {
		return
	}
	Void(tx, func(id intent.ID) bool { return id == change.ID })
	for _, a := range r.accounts {
		tx.OnCommit(func() { a.withdrawal.Store(true) })
	}
}
