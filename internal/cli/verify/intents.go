package verify

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// proof is one log, or the receipt itself if log is byReceipt.
type proof struct {
	tx  common.Hash
	log int
}

const byReceipt = -1

// checkIntents goes through every intent, and notes its fee for [run.checkTransactions].
func (r *run) checkIntents(ctx context.Context) error {
	for after := (intent.ID{}); ; {
		page, err := store.Read(ctx, r.Books, func(tx store.Tx) (page []*intent.Intent) {
			for in := range intent.Matching(tx, intent.Filter{After: after}) {
				page = append(page, in)
				if len(page) == pageSize {
					break
				}
			}
			return page
		})
		if err != nil || len(page) == 0 {
			return err
		}
		if err := r.checkPage(ctx, page); err != nil {
			return err
		}
		after = page[len(page)-1].ID
	}
}

func (r *run) checkPage(ctx context.Context, page []*intent.Intent) error {
	var (
		hashes  []common.Hash
		heights []uint64
		claims  []claim
	)
	for _, in := range page {
		height, _ := in.SettledAt()
		if in.Fee != nil {
			r.book(intent.Expense{AccountNonce: in.AccountNonce, TxHash: in.TxHash, Block: height, Fee: in.Fee})
		}
		landed := in.State.Landed()
		if landed && height < r.FromBlock || !landed && (in.State.Open() || in.Kind != kindAction || in.UpdatedAt.Before(r.From)) {
			continue
		}
		c, err := r.claimOf(in)
		if err != nil {
			r.differs(Intent, in.ID.String(), "its record cannot be read: %v", err)
			continue
		}
		claims = append(claims, c)
		if landed {
			hashes, heights = append(hashes, in.TxHash), append(heights, height)
		}
		hashes = append(hashes, c.spareTransactions()...)
	}
	h, err := r.read(ctx, hashes, heights)
	if err != nil {
		return err
	}
	for _, c := range claims {
		r.noteMined(h.mined[c.TxHash])
		v := r.judgeRepeats(c, h)
		switch {
		case v.difference != "":
		case !c.State.Landed():
			continue
		case c.BlockHash == common.Hash{}:
			if v, err = r.judgeOld(ctx, c, h); err != nil {
				return err
			}
		default:
			v = r.judge(c, h)
		}
		r.add(Intent, c.ID.String(), v)
	}
	return nil
}

// judge compares a landed intent's evidence with the chain.
func (r *run) judge(c claim, h history) verdict {
	height, _ := c.SettledAt()
	b, tx := h.blocks[height], h.mined[c.TxHash]
	switch {
	case height > r.ToBlock:
		return unchecked(whyLater)
	case b == nil:
		return unchecked(whyPruned)
	case b.Hash != c.BlockHash:
		return differs("it is %s in block %s, but the chain has %s at height %d", c.State, c.BlockHash, b.Hash, height)
	case tx == nil:
		return h.missing(c.TxHash, height)
	case tx.BlockHash != c.BlockHash:
		return differs("transaction %s is in block %d, not %d", c.TxHash, tx.BlockNumber, height)
	}
	evidence := proof{c.TxHash, byReceipt}
	if c.LogIndex != nil {
		evidence.log = int(*c.LogIndex)
	}
	v := c.provedBy(tx, evidence.log)
	// The parts of one payment show their lead's log.
	owner := c.ID.String()
	if c.Kind == kindPayment && c.Lead != (intent.ID{}) {
		owner = c.Lead.String()
	}
	if other, taken := r.proofs[evidence]; taken && other != owner && v.difference == "" {
		return differs("its evidence in transaction %s also proves intent %s", c.TxHash, other)
	}
	if v.difference != "" {
		return v
	}
	r.proofs[evidence] = owner
	if finality := r.judgeFinality(c.State, height); finality != (verdict{}) {
		return finality
	}
	return v
}

func (r *run) judgeFinality(state intent.State, height uint64) verdict {
	switch {
	case state != intent.Final, r.final != nil && height <= *r.final:
		return verdict{}
	case r.final == nil, r.horizon != r.Head: // The node may only be behind.
		return unchecked(whyFinality)
	}
	return differs("it is called final in block %d, but the chain is final only up to block %d", height, *r.final)
}

// judgeOld looks for the evidence that an earlier release did not keep. Such an intent can be
// a finding, but never counts as checked.
func (r *run) judgeOld(ctx context.Context, c claim, h history) (verdict, error) {
	height, _ := c.SettledAt()
	if height > r.ToBlock {
		return unchecked(whyLater), nil
	}
	v := h.missing(c.TxHash, height)
	if tx := h.mined[c.TxHash]; tx != nil {
		v = r.searchReceipt(c, tx)
	}
	switch {
	case v == verdict{}:
		return unchecked(whyNoHash), nil
	case c.state == nil:
		return v, nil
	case c.Retired:
		return unchecked(whyReplaced), nil
	}
	// Those releases also landed an intent by the contract's state, and then kept a transaction that need not be the one.
	reads := r.node.Reads(chain.Block{})
	done := c.state(reads)
	switch err := reads.Do(ctx); {
	case err != nil:
		return v, err
	case done.Err == nil && done.Value:
		return unchecked(whyByState), nil
	case done.Err != nil:
		return v, nil
	}
	return differs("it is %s, but contract %s does not have its effect", c.State, c.contract), nil
}

// searchReceipt takes the first evidence in a transaction that fits and has proved no other intent.
func (r *run) searchReceipt(c claim, tx *mined) verdict {
	v := differs("transaction %s has nothing that proves it", tx.Hash)
	for _, index := range c.candidates(tx) {
		evidence := proof{tx.Hash, index}
		// Those releases let one event end every request for it. Only actions are counted one by one.
		if _, taken := r.proofs[evidence]; taken && c.Kind == kindAction {
			continue
		}
		v = c.provedBy(tx, index)
		if v.difference == "" {
			r.proofs[evidence] = c.ID.String()
			break
		}
	}
	return v
}

// judgeRepeats looks for a call with no nonce in the transactions that the books say did not make it.
func (r *run) judgeRepeats(c claim, h history) verdict {
	for _, hash := range c.spareTransactions() {
		tx := h.mined[hash]
		if tx == nil || uint64(tx.BlockNumber) > r.ToBlock || tx.To == nil || *tx.To != c.contract {
			continue
		}
		for _, index := range c.candidates(tx) {
			switch {
			case c.provedBy(tx, index) != verdict{}:
			case c.State.Landed():
				return differs("it was done twice: by transaction %s, and by %s", hash, c.TxHash)
			default:
				return differs("it is %s, but transaction %s did it", c.State, hash)
			}
		}
	}
	return verdict{}
}
