package escrow

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// payers holds the hash of the VPA that must pay a trade, which need not exist yet.
const payers = store.Table[common.Hash]("escrow.payers")

// SetPayer says who must pay a trade. It cannot be changed, or set once a payment
// is known, so a stolen token cannot fit it to a false notice.
func (f *Flow) SetPayer(ctx context.Context, tradeID common.Hash, body *field.Object) (client.ExpectedPayer, error) {
	payer := field.Read(body, "payerVpa", uwu.ParseVPA)
	if err := body.Err(); err != nil {
		return client.ExpectedPayer{}, err
	}
	return client.ExpectedPayer{TradeID: wire.Hash(tradeID), PayerHash: wire.Hash(payer)}, f.Store.Update(ctx, func(tx store.Tx) error {
		if before, set := payers.Get(tx, tradeID[:]); set && before == payer {
			return nil
		} else if set {
			return flow.Refuse(flow.Conflict, codePayerSet, "the trade has another expected payer, which cannot be changed")
		}
		for p := range paymentsOf(tx, tradeID) {
			if !p.notes.Unverified {
				return flow.Refuse(flow.Conflict, flow.CodeWrongState, "a payment has been reported for the trade; its payer must be set before that")
			}
		}
		payers.Put(tx, tradeID[:], payer)
		f.scheduleRefund(tx, tradeID)
		return nil
	})
}
