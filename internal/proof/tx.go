package proof

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// Tx is a successful transaction on the cursor's chain. It asks the node only for what a witness wants.
type Tx struct {
	Hash  common.Hash
	Block chain.Block

	node    *chain.Client
	receipt *chain.Receipt
	logs    []types.Log
	body    *chain.Transaction
	members []Member
	traced  bool
}

// TxOf returns the transaction of a receipt. The body may be nil.
func (q Inquirer) TxOf(receipt *chain.Receipt, body *chain.Transaction) *Tx {
	return &Tx{Hash: receipt.TxHash, Block: blockOf(receipt), node: q.Chain, receipt: receipt, body: body}
}

// txsIn returns a block's successful transactions.
func (q Inquirer) txsIn(ctx context.Context, block chain.Block) (txs []*Tx, _ error) {
	bodies, err := q.Chain.TransactionsIn(ctx, block.Hash)
	if err != nil {
		return nil, err
	}
	receipts, err := q.Chain.ReceiptsIn(ctx, block.Hash)
	if err != nil {
		return nil, err
	}
	for _, body := range bodies {
		i := slices.IndexFunc(receipts, func(r *chain.Receipt) bool { return r.TxHash == body.Hash })
		if i < 0 {
			return nil, chain.ErrNotFound
		}
		if receipts[i].Succeeded {
			txs = append(txs, q.TxOf(receipts[i], &body))
		}
	}
	return txs, nil
}

// txsWithLogs returns the transactions of a block in which a contract has logs, with only those.
func (q Inquirer) txsWithLogs(ctx context.Context, block chain.Block, contract common.Address) (txs []*Tx, _ error) {
	logs, err := q.Chain.LogsInBlocks(ctx, []common.Hash{block.Hash}, []common.Address{contract})
	if err != nil {
		return nil, err
	}
	for _, log := range logs[0] {
		if len(txs) == 0 || txs[len(txs)-1].Hash != log.TxHash {
			txs = append(txs, &Tx{Hash: log.TxHash, Block: block, node: q.Chain})
		}
		last := txs[len(txs)-1]
		last.logs = append(last.logs, log)
	}
	return txs, nil
}

// Logs returns the logs that one contract emitted in the transaction, in order.
func (t *Tx) Logs(contract common.Address) (own []*types.Log, err error) {
	if t.logs == nil && t.receipt != nil {
		if t.logs, err = t.receipt.Logs(); err != nil {
			return nil, err
		}
	}
	for i := range t.logs {
		if t.logs[i].Address == contract {
			own = append(own, &t.logs[i])
		}
	}
	return own, nil
}

// Body returns who sent the transaction, and its call.
func (t *Tx) Body(ctx context.Context) (*chain.Transaction, error) {
	if t.body != nil {
		return t.body, nil
	}
	bodies, err := t.node.TransactionsIn(ctx, t.Block.Hash) // This needs no index of transactions.
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(bodies, func(body chain.Transaction) bool { return body.Hash == t.Hash })
	if i < 0 {
		return nil, chain.ErrNotFound
	}
	t.body = &bodies[i]
	return t.body, nil
}

// Success says whether a call within a successful transaction succeeded.
type Success int

// The answers.
const (
	MayHaveFailed Success = iota
	Succeeded
	Reverted
)

// Member is a call that a transaction made directly, or through Multicall3's aggregate3.
type Member struct {
	chain.Call
	Success Success
}

// Members decodes the transaction's calls, in order. A batch's status says nothing of a member that was allowed
// to fail, and neither do its logs, since any other member could have caused them. With trace, the node is
// asked what the batch returned.
func (t *Tx) Members(ctx context.Context, trace bool) ([]Member, error) {
	if t.members != nil && (t.traced || !trace) {
		return t.members, nil
	}
	body, err := t.Body(ctx)
	if err != nil {
		return nil, err
	}
	multicall, err := t.node.Multicall(ctx)
	if err != nil {
		return nil, err
	}
	var output []byte
	if trace {
		if output, _, err = t.node.Output(ctx, t.Hash); err != nil {
			return nil, err
		}
	}
	t.members, t.traced = membersOf(Member{body.Call, Succeeded}, output, multicall), trace
	return t.members, nil
}

// membersOf opens batches, which may be nested. Output is what the call returned, if that is known.
func membersOf(call Member, output []byte, multicall common.Address) []Member {
	// Members can share their data, so a stranger's batch can hold far more than its size. An honest one is read once at each depth.
	members, budget := []Member{}, maxDepth*len(call.Data)
	var open func(call Member, output []byte, depth int)
	open = func(call Member, output []byte, depth int) {
		if budget -= len(call.Data) + common.HashLength; budget < 0 {
			return
		}
		inner, isBatch := chain.ParseAggregate3(call.Data)
		if !isBatch || call.To != multicall && call.To != chain.Multicall3 || depth == 0 {
			members = append(members, call)
			return
		}
		outcomes, _ := chain.UnpackAggregate3(output)
		for i, one := range inner {
			member, returned := Member{one.Call, call.Success}, []byte(nil)
			switch {
			case call.Success != Succeeded:
			case len(outcomes) == len(inner) && outcomes[i].Success:
				returned = outcomes[i].Data
			case len(outcomes) == len(inner):
				member.Success = Reverted
			case one.AllowFailure:
				member.Success = MayHaveFailed
			}
			open(member, returned, depth-1)
		}
	}
	open(call, output, maxDepth-1)
	if budget < 0 {
		return []Member{call}
	}
	return members
}

const maxDepth = 5
