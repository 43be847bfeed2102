package escrow

import (
	"context"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// sales is by trade and escrow. Neither retention nor a new escrow removes anything from it.
	sales        = store.Table[sale]("escrow.sales")
	salesByDate  = store.Set("escrow.sales-by-date")
	salesByBlock = store.Set("escrow.sales-by-block")
	// salesToRead holds those that the escrow's state must complete or confirm.
	salesToRead = store.Set("escrow.sales-unread")
	// formerEscrows are still followed for the books, since a trade that was left on one can go to its buyer.
	formerEscrows = store.Set("escrow.former")
)

// sale records that a trade's buyer got the tokens. The members are explained at [client.Sale].
type sale struct {
	TradeID      common.Hash      `json:"tradeId"`
	Escrow       common.Address   `json:"escrow,omitzero"`
	Time         uint64           `json:"time"`
	How          client.SaleCause `json:"how"`
	INRAmount    *big.Int         `json:"inrAmount,omitempty"`
	Tokens       string           `json:"tokens,omitempty"`
	USDAmount    *big.Int         `json:"usdAmount,omitempty"`
	PayeeHash    common.Hash      `json:"payeeHash,omitzero"`
	Buyer        common.Address   `json:"buyer,omitzero"`
	Seller       common.Address   `json:"seller,omitzero"`
	EvidenceHash common.Hash      `json:"evidenceHash,omitzero"`
	Intent       intent.ID        `json:"intent,omitzero"`
	// Block is that of the event or, without a TxHash, one whose state showed the sale.
	Block  uint64      `json:"block,omitempty"`
	TxHash common.Hash `json:"txHash,omitzero"`
	// Unwound is set from a reorg or a rewind until the event comes again or the escrow's state
	// decides. It cannot simply be deleted, because the node may no longer serve its block.
	Unwound bool `json:"unwound,omitempty"`
}

// presentEscrow also works while the flow is off.
func presentEscrow(tx store.Tx) common.Address {
	return store.IdentityIn(tx).Contracts[Contract.Setting]
}

func saleKey(tradeID common.Hash, escrow common.Address) []byte {
	return store.Key(tradeID[:], escrow[:])
}

func (s sale) key() []byte { return saleKey(s.TradeID, s.Escrow) }

func (s sale) index(tx store.Tx, write func(store.Set, store.Tx, []byte)) {
	if !s.Unwound {
		write(salesByDate, tx, store.Key(store.Number(s.Time*1000), s.key())) // in milliseconds, as the export's other rows
		write(salesByBlock, tx, store.Key(store.Number(s.Block), s.key()))
	}
}

func (s sale) put(tx store.Tx) {
	if before, ok := sales.Get(tx, s.key()); ok {
		before.index(tx, store.Set.Delete)
	}
	sales.Put(tx, s.key(), s)
	s.index(tx, store.Set.Add)
	if s.Unwound || s.INRAmount == nil && s.Escrow != (common.Address{}) {
		salesToRead.Add(tx, s.key())
	} else {
		salesToRead.Delete(tx, s.key())
	}
}

func (s sale) remove(tx store.Tx) {
	s.index(tx, store.Set.Delete)
	sales.Delete(tx, s.key())
	salesToRead.Delete(tx, s.key())
}

func (s *sale) setTerms(t uwu.Terms) {
	s.INRAmount, s.USDAmount, s.PayeeHash = t.INRAmount, t.USDAmount, t.PayeeHash
	s.Buyer, s.Seller = t.Buyer, t.Seller
}

// book stores a sale, with what the store knows of its trade.
func (s sale) book(tx store.Tx) {
	if s.Escrow == presentEscrow(tx) {
		if t := tradeIn(tx, s.TradeID); t != nil {
			s.setTerms(t.Terms)
		}
		for p := range paymentsOf(tx, s.TradeID) {
			if p.State.Landed() && p.Lead == (intent.ID{}) {
				s.Intent = p.ID
				break
			}
		}
	}
	s.put(tx)
}

// bookEvent records the sale that a log of any of our escrows shows, if it shows one.
func bookEvent(tx store.Tx, log *types.Log) {
	s := sale{Escrow: log.Address, Time: log.BlockTimestamp, Block: log.BlockNumber, TxHash: log.TxHash}
	if event, err := escrowABI.UnpackReleasedEvent(log); err == nil {
		s.TradeID, s.How, s.EvidenceHash = event.TradeId, client.ByRelease, event.EvidenceHash
	} else if event, err := escrowABI.UnpackResolvedEvent(log); err == nil && event.ToBuyer {
		s.TradeID, s.How = event.TradeId, client.ByRuling
	} else if event, err := escrowABI.UnpackConfirmedEvent(log); err == nil {
		s.TradeID, s.How, s.EvidenceHash = event.TradeId, client.ByConfirm, event.EvidenceHash
	} else {
		return
	}
	before, _ := sales.Get(tx, s.key())
	if s.How == client.ByRuling && before.How == client.ByConfirm && !before.Unwound {
		return // A confirmation emits Resolved too.
	}
	s.INRAmount, s.USDAmount, s.Tokens, s.PayeeHash = before.INRAmount, before.USDAmount, before.Tokens, before.PayeeHash
	s.Buyer, s.Seller = before.Buyer, before.Seller
	if before.How == s.How && before.EvidenceHash == s.EvidenceHash {
		s.Intent = before.Intent // Retention may have removed it before a rewind.
	}
	s.book(tx)
}

// bookState records a sale that the present escrow's state shows, unless it is known.
func bookState(tx store.Tx, id common.Hash, terms uwu.Terms, at chain.Block) {
	s := sale{TradeID: id, Escrow: presentEscrow(tx), Time: at.Time, Block: at.Number, How: client.ByUnknown}
	if !store.Set(sales).Has(tx, s.key()) {
		s.setTerms(terms)
		s.book(tx)
	}
}

// watchSales is an [intent.Observer] for a payment that lands after its trade's sale was booked.
func watchSales(tx store.Tx, change intent.Change) {
	if !isPayment(change.Intent) || change.Retired || !change.State.Landed() || change.Before.State.Landed() {
		return
	}
	if s, ok := sales.Get(tx, saleKey(change.ObjectID, presentEscrow(tx))); ok && !s.Unwound && s.Intent == (intent.ID{}) {
		s.Intent = change.ID
		s.put(tx)
	}
}

func unwindSales(tx store.Tx, ancestor uint64) {
	for key := range salesByBlock.Scan(tx, store.Above(ancestor)) {
		if s, ok := sales.Get(tx, key[8:]); ok {
			s.Unwound = true
			s.put(tx)
		}
	}
}

// leaveSales prepares the books for a new escrow, whose token may have other decimals.
func leaveSales(tx store.Tx, old, next common.Address) {
	formerEscrows.Add(tx, old[:])
	formerEscrows.Delete(tx, next[:])
	for _, s := range sales.Scan(tx, store.Range{}) {
		if s.Escrow == old && s.USDAmount != nil {
			s.Tokens = wholeTokens(tx, s.USDAmount)
			sales.Put(tx, s.key(), s)
		}
	}
}

// readSales asks the escrows about a page of the sales whose terms are unknown, or that are in doubt.
func (p *reconciler) readSales(ctx context.Context) (more bool, err error) {
	keys, err := store.Read(ctx, p.Store, func(tx store.Tx) (keys [][]byte) {
		for key := range salesToRead.Scan(tx, store.Range{}) {
			if more = len(keys) == tradesPerPage; more {
				break
			}
			keys = append(keys, slices.Clone(key))
		}
		return keys
	})
	if err != nil || len(keys) == 0 {
		return false, err
	}
	tip, err := p.Watcher.Sync(ctx)
	if err != nil {
		return false, err
	}
	reads, onChain := p.Chain.Reads(tip.Head), map[string]*chain.Result[onChainTrade]{}
	for _, key := range keys {
		onChain[string(key)] = readTradeOn(reads, common.BytesToAddress(key), common.Hash(key))
	}
	if err := reads.All(ctx); err != nil {
		return false, err
	}
	return more, updateEach(ctx, p.Parts, tip.Position, keys, func(tx store.Tx, key []byte) {
		s, ok := sales.Get(tx, key)
		switch read := onChain[string(key)].Value; {
		case !ok, !s.Unwound && s.Block > tip.Head.Number: // Its event is newer than the read.
		case read.status != uwu.Released:
			s.remove(tx)
		default:
			if s.Unwound {
				s.Unwound, s.Block, s.TxHash = false, tip.Head.Number, common.Hash{}
			}
			s.setTerms(read.Terms)
			s.put(tx)
		}
	})
}
