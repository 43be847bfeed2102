package intent

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Evidence is the place on the chain that proves an intent's effect: a block, a transaction in it,
// and a log of that transaction or else its receipt. No intent lands without it.
type Evidence struct {
	block             uint64
	blockHash, txHash common.Hash
	logIndex          *uint
}

// blockHashes holds, by number, the hash of each block whose logs prove intents. A block can have
// hundreds, so their records leave it out.
const blockHashes = store.Table[common.Hash]("intent.blocks")

// record returns an intent as it is stored.
func (in *Intent) record(tx store.Tx) Intent {
	record := *in
	if block, settled := in.SettledAt(); settled && in.LogIndex != nil {
		if known, _ := blockHashes.Get(tx, store.Number(block)); known != in.BlockHash {
			blockHashes.Put(tx, store.Number(block), in.BlockHash)
		}
		record.BlockHash = common.Hash{}
	}
	return record
}

func (in *Intent) readBlockHash(tx store.Tx) {
	if block, settled := in.SettledAt(); settled && in.LogIndex != nil && in.BlockHash == (common.Hash{}) {
		in.BlockHash, _ = blockHashes.Get(tx, store.Number(block))
	}
}

// forgetBlock drops a block's hash once no intent rests on it.
func forgetBlock(tx store.Tx, block uint64) {
	if !byBlock.Any(tx, store.Prefix(store.Number(block))) {
		blockHashes.Delete(tx, store.Number(block))
	}
}

// LogEvidence returns the evidence of an event.
func LogEvidence(log *types.Log) Evidence {
	return Evidence{log.BlockNumber, log.BlockHash, log.TxHash, new(log.Index)}
}

// ReceiptEvidence returns the evidence of a transaction of ours that made only the intent's call, and succeeded.
func ReceiptEvidence(block uint64, blockHash, txHash common.Hash) Evidence {
	return Evidence{block: block, blockHash: blockHash, txHash: txHash}
}

// Landing is the evidence of an intent's effect, and what that produced.
type Landing struct {
	Evidence Evidence
	Result   Result
}

// Taken reports whether the evidence is a log that proves some intent already.
func (e Evidence) Taken(tx store.Tx) bool {
	return e.logIndex != nil && byBlock.Any(tx, store.Prefix(blockKey(e.block, e.logIndex)))
}

// Land marks an intent as mined, and reports whether it did: not if it has landed already, or if the
// log proves another. The evidence must be from the chain that the watcher's cursor is on. A reorg
// then undoes the landing, so that an intent which is still mined at finality has a final block.
func (l *Ledger) Land(tx store.Tx, in *Intent, at Landing) bool {
	e := at.Evidence
	if e.blockHash == (common.Hash{}) || e.txHash == (common.Hash{}) {
		tx.Fail(fmt.Errorf("intent %s cannot land without a block hash and a transaction", in.ID))
		return false
	}
	if in.State.Landed() || e.Taken(tx) || in.yieldsToTwin(tx, e.txHash) {
		return false
	}
	l.land(tx, in, at)
	return true
}

// yieldsToTwin reports whether the intent was given up, and the transaction carried another with the very same
// signature. The effect is then that one's, whichever of the two is looked at first.
func (in *Intent) yieldsToTwin(tx store.Tx, hash common.Hash) bool {
	if in.State.Open() && !in.Cancelling || in.CarriedBy(hash) {
		return false
	}
	for _, a := range in.Attempts {
		for twin := range WithEffect(tx, a.Effect) {
			if sent := twin.LastAttempt(); twin.State == Sent && twin.CarriedBy(hash) && sent.Digest == a.Digest && sent.Nonce == a.Nonce {
				return true
			}
		}
	}
	return false
}

// LandWith lands an intent that is part of its lead's effect, as a payment in parts is of one release, and
// reports whether it did. It is the only way for two intents to show one log. The lead must have landed by
// a log of its own, and be of the same kind and object. A reorg undoes both.
func (l *Ledger) LandWith(tx store.Tx, in, lead *Intent) bool {
	block, _ := lead.SettledAt()
	hasOwnLog := lead.State.Landed() && lead.LogIndex != nil && lead.Lead == ID{}
	if !hasOwnLog || in.State.Landed() || in.Kind != lead.Kind || in.ObjectID != lead.ObjectID || in.ObjectID == (common.Hash{}) {
		return false
	}
	in.Lead = lead.ID
	l.land(tx, in, Landing{Evidence{block, lead.BlockHash, lead.TxHash, lead.LogIndex}, lead.Result})
	return true
}

func (l *Ledger) land(tx store.Tx, in *Intent, at Landing) {
	e := at.Evidence
	if e.txHash != in.TxHash {
		in.SetTx(e.txHash)
		in.Fee = nil // It can only be of a transaction that a reorg below finality has removed.
	}
	if in.MinedAt.IsZero() { // After a rewind it keeps its date.
		in.MinedAt = l.Now()
	}
	in.Result, in.BlockHash, in.LogIndex = at.Result, e.blockHash, e.logIndex
	l.Settle(tx, in, Mined.Status(), e.block)
	if final, ok := finalBlock.Get(tx); ok && e.block <= final {
		l.finalize(tx, in)
	}
}

// Prove lands the one intent that an event fulfils, and reports whether any has an attempt with that effect.
func (l *Ledger) Prove(tx store.Tx, effect common.Hash, at Landing) (known bool) {
	var signed []*Intent
	for in := range WithEffect(tx, effect) {
		signed = append(signed, in)
	}
	if in := Likeliest(signed, at.Evidence); in != nil {
		l.Land(tx, in, at)
	}
	return len(signed) > 0
}

// Likeliest chooses among intents that one event fits equally, since it proves only one: the intent
// that the transaction carried, or else the first open one, or else the first. It is nil if all have landed.
func Likeliest(intents []*Intent, e Evidence) (chosen *Intent) {
	for _, in := range intents {
		switch {
		case in.State.Landed():
		case in.CarriedBy(e.txHash):
			return in
		case chosen == nil, in.State.Open() && !chosen.State.Open():
			chosen = in
		}
	}
	return chosen
}
