package flow

import (
	"iter"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// KindSale is the kind of an export's row for a [client.Sale] that no intent stands for.
const KindSale intent.Kind = "sale"

// Books are a flow's sales. Each belongs to one row of the export: that of its intent if
// [Books.SaleOf] says so, and else one of its own.
type Books interface {
	// SaleOf returns the sale that an intent stands for, or nil.
	SaleOf(store.Tx, *intent.Intent) *client.Sale
	// Sales yields a period's sales that follow the key after. The keys sort among those of [intent.Entries].
	Sales(tx store.Tx, period intent.Period, after []byte) iter.Seq2[[]byte, client.Sale]
	// Warnings say which of a period's sales may be missing.
	Warnings(store.Tx, intent.Period) []string
}
