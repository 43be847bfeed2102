package escrow

import (
	"context"
	"fmt"
	"iter"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// salesSince is the chain's time at which a database was upgraded from a format that recorded no sales.
	salesSince = store.Cell[uint64]("escrow.sales-since")
	// gaps holds the blocks whose events never came, by the last of them.
	gaps = store.Table[gap]("escrow.gaps")
	// headTime is the cursor's time before the present step, at which a gap would start.
	headTime = store.Cell[uint64]("escrow.head-time")
)

type gap struct {
	FirstBlock uint64 `json:"firstBlock"`
	// Since and Until are the chain's times around it.
	Since uint64 `json:"since"`
	Until uint64 `json:"until"`
}

func advanceBooks(tx store.Tx, step watcher.Step) {
	before, _ := headTime.Get(tx)
	if step.Gap != nil {
		gaps.Put(tx, store.Number(step.Gap.To), gap{step.Gap.From, before, step.Head.Time})
	}
	if before != step.Head.Time {
		headTime.Put(tx, step.Head.Time)
	}
}

func unwindBooks(tx store.Tx, ancestor uint64) {
	unwindSales(tx, ancestor)
	headTime.Put(tx, watcher.PositionIn(tx).Head.Time)
	for key, g := range gaps.Scan(tx, store.Above(ancestor)) {
		if g.FirstBlock > ancestor { // It is read again, or becomes a gap again.
			gaps.Delete(tx, key)
		}
	}
}

func chainTime(seconds uint64) time.Time { return time.Unix(int64(seconds), 0).UTC() }

func (s sale) view(tx store.Tx) client.Sale {
	view := client.Sale{
		ChainID: store.ChainID(tx), TradeID: wire.Hash(s.TradeID), Escrow: wire.Optional(s.Escrow, wire.Address), Date: chainTime(s.Time), How: s.How, Tokens: s.Tokens,
		PayeeHash: wire.Optional(s.PayeeHash, wire.Hash), EvidenceHash: wire.Optional(s.EvidenceHash, wire.Hash),
		IntentID: wire.Optional(s.Intent, intent.ID.String),
	}
	if s.INRAmount != nil {
		view.INRAmount = s.INRAmount.String()
	}
	if s.USDAmount != nil && s.Escrow == presentEscrow(tx) {
		view.Tokens = wholeTokens(tx, s.USDAmount)
	}
	if s.TxHash != (common.Hash{}) {
		view.TxHash, view.Block = wire.Hash(s.TxHash), s.Block
	}
	return view
}

// books implements [flow.Books].
type books struct{}

func (books) SaleOf(tx store.Tx, in *intent.Intent) *client.Sale {
	if !isPayment(in) || !in.State.Landed() {
		return nil
	}
	for _, s := range sales.Scan(tx, store.Prefix(in.ObjectID[:])) {
		if s.Intent == in.ID && !s.Unwound {
			return new(s.view(tx))
		}
	}
	return nil
}

func (books) Sales(tx store.Tx, period intent.Period, after []byte) iter.Seq2[[]byte, client.Sale] {
	return func(yield func([]byte, client.Sale) bool) {
		for key := range salesByDate.Scan(tx, period.KeysAfter(after)) {
			if s, ok := sales.Get(tx, key[8:]); ok && !yield(store.Key(key), s.view(tx)) {
				return
			}
		}
	}
}

func (books) Warnings(tx store.Tx, period intent.Period) (warnings []string) {
	touches := func(since, until uint64) bool {
		return !period.From.After(chainTime(until)) && (period.To.IsZero() || period.To.After(chainTime(since)))
	}
	format := func(seconds uint64) string { return chainTime(seconds).Format(time.RFC3339) }
	if since, ok := salesSince.Get(tx); ok && touches(0, since) {
		warnings = append(warnings, fmt.Sprintf("the release that ran until %s kept no list of sales, so a ruling from before then is missing "+
			"if no payment was reported for its trade and the trade had been forgotten", format(since)))
	}
	for key, g := range gaps.Scan(tx, store.Range{}) {
		if touches(g.Since, g.Until) {
			warnings = append(warnings, fmt.Sprintf("the node did not serve blocks %d to %d (%s to %s), so their sales are missing or dated late; "+
				"rewind to the first with a node that has them", g.FirstBlock, store.FirstNumber(key), format(g.Since), format(g.Until)))
		}
	}
	at := watcher.PositionIn(tx)
	if !at.CaughtUp && presentEscrow(tx) != (common.Address{}) && (period.To.IsZero() || period.To.After(chainTime(at.Head.Time))) {
		return append(warnings, fmt.Sprintf("the daemon is still catching up with the chain, so sales after block %d are missing; try again later", at.Head.Number))
	}
	for key := range salesToRead.Scan(tx, store.Range{}) {
		if s, _ := sales.Get(tx, key); touches(s.Time, s.Time) {
			return append(warnings, "some sales have yet to be read from the escrow, and may be missing or lack their price; try again later")
		}
	}
	return warnings
}

// readToHead polls now, so that a trade which the caller has seen released is in the books.
func (f *Flow) readToHead(ctx context.Context) (ok bool) {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	_, err := f.Watcher.Sync(ctx)
	return err == nil
}

func (f *Flow) salesRoute(ctx context.Context, r flow.Request) (client.SalePage, error) {
	period, limit := flow.ReadPeriod(r.Query), flow.ReadLimit(r.Query)
	var after []byte
	if r.Query.Has("after") {
		after = r.Query.Bytes("after")
	}
	var payee *common.Hash
	if r.Query.Has("payeeHash") {
		payee = new(r.Query.Hash("payeeHash"))
	}
	if err := r.Query.Err(); err != nil {
		return client.SalePage{}, err
	}
	current := after != nil || f.readToHead(ctx)
	return store.Read(ctx, f.Store, func(tx store.Tx) client.SalePage {
		page, scanned := client.SalePage{Sales: []client.Sale{}, Warnings: books{}.Warnings(tx, period)}, 0
		if at := watcher.PositionIn(tx); !current && at.CaughtUp {
			page.Warnings = append(page.Warnings, fmt.Sprintf("the chain cannot be read now, so any sales after block %d are missing", at.Head.Number))
		}
		for key, s := range (books{}).Sales(tx, period, after) {
			if payee == nil || s.PayeeHash == wire.Optional(*payee, wire.Hash) {
				page.Sales = append(page.Sales, s)
			}
			if scanned++; scanned == limit {
				page.Next = hexutil.Encode(key)
				break
			}
		}
		return page
	})
}
