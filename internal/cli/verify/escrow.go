package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

var releasedTopic = crypto.Keccak256Hash([]byte("Released(bytes32,bytes32,address,bytes32)"))

// checkReleases looks up in the books each attestation by one of our keys that the escrow has taken.
func (r *run) checkReleases(ctx context.Context) error {
	escrow, from := r.contracts[escrowSetting], max(r.FromBlock, min(r.FirstBlock, r.earliest))
	if escrow == (common.Address{}) || from > r.ToBlock {
		return nil
	}
	logs, gap, err := r.node.FindLogs(ctx, escrow, []common.Hash{releasedTopic}, chain.LogSearch{From: from})
	if err != nil {
		return err
	}
	if gap != nil && gap.From <= r.ToBlock {
		r.skip(Release, fmt.Sprintf("any in blocks %d to %d", gap.From, min(gap.To, r.ToBlock)), whyPruned)
	}
	order := func(a, b types.Log) int {
		return cmp.Or(cmp.Compare(a.BlockNumber, b.BlockNumber), cmp.Compare(a.Index, b.Index))
	}
	slices.SortFunc(logs, order)
	for _, log := range slices.CompactFunc(logs, func(a, b types.Log) bool { return order(a, b) == 0 }) {
		e, err := escrowABI.UnpackReleasedEvent(&log)
		if err == nil && r.isOurs(e.Oracle) && from <= log.BlockNumber && log.BlockNumber <= r.ToBlock {
			r.add(Release, common.Hash(e.TradeId).Hex(), r.judgeRelease(e, &log))
		}
	}
	return nil
}

func (r *run) judgeRelease(e *bindings.UwuEscrowReleased, log *types.Log) verdict {
	custody, known := r.custodies[e.Oracle]
	switch {
	case r.attestations[e.AttestationHash]:
		return verdict{}
	case r.prunedAttestations[e.AttestationHash]:
		return unchecked(whyRetention)
	case log.BlockNumber < r.earliest && (!known || log.BlockNumber <= custody.After):
		return unchecked(whyOlder)
	}
	return differs("transaction %s released the trade with an attestation by our key %s that the books never signed", log.TxHash, e.Oracle)
}

type trade struct {
	ID common.Hash `json:"id"`
	uwu.Terms
	History []struct {
		Block  uint64     `json:"block"`
		Status uwu.Status `json:"status"`
	} `json:"history"`
	// unread is set while the daemon knows that it must ask the escrow again.
	unread bool
}

// at returns the trade's status after a block, and the block that gave it that.
func (t trade) at(block uint64) (status uwu.Status, since uint64) {
	for _, change := range t.History {
		if change.Block <= block {
			status, since = change.Status, change.Block
		}
	}
	return status, since
}

func hasEnded(status uwu.Status) bool { return status == uwu.Released || status == uwu.Refunded }

// checkTrades compares each trade in the books with the escrow's state.
func (r *run) checkTrades(ctx context.Context) error {
	for rest := (store.Range{}); ; {
		page, err := store.Read(ctx, r.Books, func(tx store.Tx) (page []trade) {
			for key, t := range trades.Scan(tx, rest) {
				if status, since := t.at(r.Head.Number); hasEnded(status) && since < r.FromBlock {
					continue
				}
				t.unread = unreadTrades.Has(tx, key)
				page = append(page, t)
				if len(page) == pageSize {
					break
				}
			}
			return page
		})
		if err != nil || len(page) == 0 {
			return err
		}
		// Only an archive node has the state of a cursor that has long stood still.
		exact := true
		onChain, err := r.readTrades(ctx, page, r.horizon)
		if err != nil && unlessLacking(err) == nil {
			exact = false
			onChain, err = r.readTrades(ctx, page, chain.Block{})
		}
		if err != nil {
			return err
		}
		for i, t := range page {
			r.add(Trade, t.ID.Hex(), t.judge(onChain[i].Value, r.ToBlock, exact))
		}
		rest.From = store.Key(page[len(page)-1].ID[:], []byte{0})
	}
}

func (r *run) readTrades(ctx context.Context, page []trade, at chain.Block) (results []*chain.Result[bindings.GetTradeOutput], _ error) {
	reads := r.node.Reads(at)
	for _, t := range page {
		results = append(results, chain.Read(reads, r.contracts[escrowSetting], escrowABI.PackGetTrade(t.ID), escrowABI.UnpackGetTrade))
	}
	return results, reads.All(ctx)
}

// judge compares a trade with the escrow's record of it: at the horizon if exact, and else at some later block.
func (t trade) judge(got bindings.GetTradeOutput, horizon uint64, exact bool) verdict {
	booked, _ := t.at(horizon)
	switch status := uwu.Status(got.Status); {
	case booked == uwu.None:
		return unchecked(whyLater)
	case status == booked:
	case t.unread, !exact && !hasEnded(booked) && status != uwu.None && status != uwu.Open:
		return unchecked(whyMoved)
	default:
		return differs("it is %s in the books, and %s in the escrow", booked, status)
	}
	if got.Seller != t.Seller || got.Buyer != t.Buyer || got.PayeeHash != t.PayeeHash || got.Deadline != t.Deadline ||
		got.UsdAmount.String() != t.USDAmount.String() || got.InrAmount.String() != t.INRAmount.String() {
		return differs("its terms in the books are not those in the escrow")
	}
	return verdict{}
}
