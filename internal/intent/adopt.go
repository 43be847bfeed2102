package intent

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Restart queues an open intent for a new contract, with nothing that was signed or sent for the old one.
func (l *Ledger) Restart(tx store.Tx, in *Intent) {
	in.Attempts, in.AccountNonce, in.Failures, in.Reverts = nil, AccountNonce{}, 0, 0
	in.SetTx(common.Hash{})
	l.Move(tx, in, Queued.Status())
}

// Retire keeps an ended intent of a replaced contract as it is: no event proves it, and no
// reorg or rewind opens it again, since it would then go to the new contract.
func Retire(tx store.Tx, in *Intent) {
	if in.Retired, in.Attempts = true, nil; !in.State.Landed() {
		in.UndoLog = nil
	}
	rewrite(tx, in)
}

// unwindRetired ends a retired intent that loses its block before that is final. Nothing
// watches the old contract, so nothing can say whether it lands again.
func (l *Ledger) unwindRetired(tx store.Tx, in *Intent) {
	if in.State == Mined {
		in.Result = nil
		l.Move(tx, in, Rejected.Because(CodeContractReplaced,
			"a reorg or a rewind undid its block after its contract was replaced; see on the chain whether transaction %s stands", in.TxHash))
	}
}
