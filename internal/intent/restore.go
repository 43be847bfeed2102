package intent

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// nextNonces holds, by account, the lowest nonce that the store has never known to be in use.
// A higher one on the chain shows that the store is an old copy.
const nextNonces = store.Table[uint64]("intent.nonces")

// NextNonce returns the lowest nonce of an account that the store cannot explain, if it knows the account.
func NextNonce(tx store.Tx, account common.Address) (next uint64, known bool) {
	return nextNonces.Get(tx, account[:])
}

// RaiseNextNonce notes that the store explains an account's nonces below next.
func RaiseNextNonce(tx store.Tx, account common.Address, next uint64) {
	if before, known := NextNonce(tx, account); !known || next > before {
		nextNonces.Put(tx, account[:], next)
	}
}

// RestoredStatus is the hold on an intent that was open when its store was copied.
var RestoredStatus = Held.Because(CodeRestored,
	"it was open when the database was backed up, so it may have been carried out or refused since; approve it only if neither happened")

// HoldRestored marks the chosen intents that are open, or that a reorg could open, so that none is sent
// without a person, and holds the open ones. It returns how many those are. A call that has only its account
// nonce against a second copy stays in its transaction, since the chain will tell what became of that.
func (l *Ledger) HoldRestored(tx store.Tx, chosen func(*Intent) bool) (held int) {
	final, _ := finalBlock.Get(tx)
	var ids []ID
	for in := range SettledAbove(tx, final) {
		if !in.State.Open() {
			ids = append(ids, in.ID)
		}
	}
	for _, state := range []State{Waiting, Held, Queued, Sent} {
		for in := range InState(tx, state) {
			ids = append(ids, in.ID)
		}
	}
	for _, id := range ids {
		in := Get(tx, id)
		if !chosen(in) || in.Retired {
			continue
		}
		if l.HoldAsRestored(tx, in) {
			held++
		}
	}
	return held
}

// HoldAsRestored is [Ledger.HoldRestored] for one intent, and reports whether it was held.
func (l *Ledger) HoldAsRestored(tx store.Tx, in *Intent) bool {
	in.Restored = true
	switch _, settled := in.SettledAt(); {
	case !in.State.Open(), in.ProvedByReceipt() && (in.State == Sent || in.State == Queued && settled):
		rewrite(tx, in)
		return false
	case in.State == Held:
		l.Restate(tx, in, Held.Because(CodeRestored, "%s. It was held before: %s", RestoredStatus.Reason, in.Reason))
	default:
		l.Move(tx, in, RestoredStatus)
	}
	return true
}
