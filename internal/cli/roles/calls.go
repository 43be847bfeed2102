package roles

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/keystore"
)

// Call is a transaction that a change needs.
type Call struct {
	// What says what it does, and By who may send it.
	What  string         `json:"what"`
	By    string         `json:"by"`
	To    common.Address `json:"to"`
	Data  hexutil.Bytes  `json:"data"`
	Value *hexutil.Big   `json:"value,omitempty"`
	// TxHash is set once it is made, and Refusal if the key that was given could not make it.
	TxHash  common.Hash `json:"txHash,omitzero"`
	Refusal string      `json:"refusal,omitempty"`
}

// Outcome is what became of some calls.
type Outcome struct {
	Made []Call `json:"made"`
	// Left are for somebody else to make, in order.
	Left []Call `json:"left"`
}

// Caller makes calls with one key.
type Caller struct {
	Node *transact.Client
	// Key is nil if there is none, and then every call is left.
	Key      keystore.Signer
	Progress func(format string, args ...any)
	Outcome
}

// NewCaller first waits for the key's unmined transactions: an interrupted command
// may have sent one of the calls that are about to be worked out.
func NewCaller(ctx context.Context, node *transact.Client, key keystore.Signer, progress func(string, ...any)) (*Caller, error) {
	c := &Caller{Node: node, Key: key, Progress: progress, Outcome: Outcome{Made: []Call{}, Left: []Call{}}}
	if key == nil {
		return c, nil
	}
	return c, node.AwaitIdle(ctx, key.Address(), func() { progress("Waiting for the unmined transactions of %s.", key.Address()) })
}

// Make sends the calls in order, and waits for each. It leaves the first that the key
// may not make, and those after it.
func (c *Caller) Make(ctx context.Context, calls ...Call) error {
	for i, call := range calls {
		if c.Key != nil {
			if err := c.send(ctx, &call); err != nil {
				return fmt.Errorf("%s: %w", call.What, err)
			}
		}
		if call.TxHash == (common.Hash{}) {
			c.Left = append(append(c.Left, call), calls[i+1:]...)
			return nil
		}
		c.Made = append(c.Made, call)
	}
	return nil
}

func (c *Caller) send(ctx context.Context, call *Call) error {
	from := c.Key.Address()
	balance, err := c.Node.Balance(ctx, from)
	if err != nil {
		return err
	}
	var tx *types.Transaction
	poor := call.Value != nil && balance.Cmp((*big.Int)(call.Value)) < 0
	if !poor {
		tx, err = c.Node.Submit(ctx, c.Key, transact.Request{To: &call.To, Data: call.Data, Value: (*big.Int)(call.Value)})
	}
	switch _, reverted := errors.AsType[*transact.Revert](err); {
	case poor, chain.Classify(err) == chain.ClassFunds:
		call.Refusal = fmt.Sprintf("%s has too little of the chain's coin", from)
	case reverted:
		call.Refusal = fmt.Sprintf("from %s it is %v", from, err)
	case err != nil:
		return err
	default:
		call.TxHash = tx.Hash()
		c.Progress("Sent %s (%s).", call.TxHash, call.What)
		_, err = c.Node.Wait(ctx, call.TxHash)
		return err
	}
	return nil
}
