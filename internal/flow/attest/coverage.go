package attest

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const bookCoverage = store.Cell[coverage]("attest.coverage")

// coverage says which blocks the book has seen.
type coverage struct {
	// Head and Final are where the watcher stood at the book's last step.
	Head  common.Hash `json:"head"`
	Final uint64      `json:"final"`
	// Unread are the blocks before that which it has not seen, in order.
	Unread []chain.BlockRange `json:"unread,omitempty"`
	// FirstGrant is the earliest known grant of the admin role. If its transaction
	// created the registry, no earlier block need be read.
	FirstGrant grant `json:"firstGrant,omitzero"`
	// Refusal is why the node does not serve the newest unread block.
	Refusal string `json:"refusal,omitempty"`
}

type grant struct {
	Block  uint64      `json:"block"`
	TxHash common.Hash `json:"txHash"`
}

// resumeBook notes the blocks that the watcher has passed without the book: all of them in a
// store from before the book, and some if the flow has been off.
func resumeBook(tx store.Tx) {
	at := watcher.PositionIn(tx)
	c, begun := bookCoverage.Get(tx)
	if c.Head == at.Head.Hash {
		return
	}
	from := uint64(0)
	if begun { // What was not final then may have been reorged since.
		from = min(c.Final, at.Final.Number) + 1
		ocxbook.Unwind(tx, from-1)
	}
	c.markUnread(from, at.Head.Number)
	c.save(tx, at)
}

func advanceBook(tx store.Tx, step watcher.Step) {
	c, begun := bookCoverage.Get(tx)
	if first := watcher.FirstBlockIn(tx); !begun && first > 1 {
		c.markUnread(1, first-1)
	}
	if step.Gap != nil {
		c.markUnread(step.Gap.From, step.Gap.To)
	}
	c.record(tx, step.Seen)
	c.save(tx, step.Position)
}

func unwindBook(tx store.Tx, ancestor uint64) {
	ocxbook.Unwind(tx, ancestor)
	c, _ := bookCoverage.Get(tx)
	c.markRead(ancestor+1, ^uint64(0)) // The watcher delivers them.
	c.save(tx, watcher.PositionIn(tx))
}

func (c *coverage) save(tx store.Tx, at watcher.Position) {
	c.Head, c.Final = at.Head.Hash, at.Final.Number
	bookCoverage.Put(tx, *c)
}

func (c *coverage) record(tx store.Tx, logs []types.Log) {
	for i := range logs {
		log := &logs[i]
		ocxbook.Record(tx, log)
		if ocx.GrantsAdmin(log) && (c.FirstGrant == grant{} || log.BlockNumber < c.FirstGrant.Block) {
			c.FirstGrant = grant{log.BlockNumber, log.TxHash}
		}
	}
}

func (c *coverage) markUnread(from, to uint64) {
	if from <= to {
		c.markRead(from, to)
		c.Unread = append(c.Unread, chain.BlockRange{From: from, To: to})
		slices.SortFunc(c.Unread, func(a, b chain.BlockRange) int { return cmp.Compare(a.From, b.From) })
	}
}

func (c *coverage) markRead(from, to uint64) {
	var left []chain.BlockRange
	for _, r := range c.Unread {
		if r.From < from {
			left = append(left, chain.BlockRange{From: r.From, To: min(r.To, from-1)})
		}
		if r.To > to {
			left = append(left, chain.BlockRange{From: max(r.From, to+1), To: r.To})
		}
	}
	c.Unread = left
}

// lack says what the book lacks, if anything.
func (c *coverage) lack() string {
	if len(c.Unread) == 0 {
		return ""
	}
	newest := c.Unread[len(c.Unread)-1].To
	if c.Refusal != "" {
		return fmt.Sprintf("the node refuses %s; attestations and revocations up to there may be missing until chain.rpc has a node that serves it", c.Refusal)
	}
	return fmt.Sprintf("the registry's events up to block %d are still being read", newest)
}
