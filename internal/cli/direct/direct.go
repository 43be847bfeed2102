// Package direct works on subjects and trades without the daemon. The contracts
// act for the caller of these functions, so a person's own key sends them.
package direct

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/keystore"
)

// Dial connects to the first endpoint of chain.rpc that serves the config's chain.
func Dial(ctx context.Context, cfg *config.Config) (*transact.Client, error) {
	endpoints, err := cfg.Endpoints()
	if err != nil {
		return nil, err
	}
	var faults []error
	for i, endpoint := range endpoints {
		node, err := transact.Dial(ctx, endpoint, bindings.ABIs()...)
		if err == nil && node.ChainID() == cfg.Chain.ID {
			return node, nil
		}
		if err == nil {
			err = fmt.Errorf("the node serves chain %d, but chain.id is %d; correct one of them", node.ChainID(), cfg.Chain.ID)
			node.Close()
		}
		faults = append(faults, fmt.Errorf("chain.rpc[%d]: %w", i+1, err))
	}
	return nil, errors.Join(faults...)
}

// Sent is a transaction that was mined and succeeded.
type Sent struct {
	TxHash common.Hash `json:"txHash,omitzero"`
	Block  uint64      `json:"block,omitempty"`
}

func sentOf(receipt *types.Receipt) Sent {
	return Sent{TxHash: receipt.TxHash, Block: receipt.BlockNumber.Uint64()}
}

// Despite adds to the error of a later read that the transaction stands, so that
// nobody sends it again.
func (s Sent) Despite(err error) error {
	if err == nil || s == (Sent{}) {
		return err
	}
	return fmt.Errorf("transaction %s succeeded, but its result cannot be read: %w", s.TxHash, err)
}

// contract is an address that has code.
type contract struct {
	node    *transact.Client
	address common.Address
}

// openContract makes sure of the code: a call to an empty address succeeds, and does nothing.
func openContract(ctx context.Context, node *transact.Client, setting string, address common.Address) (contract, error) {
	if address == (common.Address{}) {
		return contract{}, fmt.Errorf("%s is not set; set it, or run `sigrelay deploy --write`", setting)
	}
	deployed, err := node.HasCode(ctx, address)
	if err == nil && !deployed {
		err = fmt.Errorf("%s: there is no contract at %s on chain %d", setting, address, node.ChainID())
	}
	return contract{node, address}, err
}

func (c contract) send(ctx context.Context, from keystore.Signer, data []byte) (*types.Receipt, error) {
	receipt, err := c.node.Send(ctx, from, c.address, data)
	return receipt, explain(err)
}

// meanings say, of the reverts that a person can cause, what to do about them.
var meanings = map[string]string{
	"SubjectRegistry_InvalidDelegate":      "the zero address cannot be a delegate",
	"SubjectRegistry_NotController":        "only the subject's controller, who created it, may do this",
	"SubjectRegistry_SubjectAlreadyExists": "this key has already created a subject of that type with that salt",
	"UwuEscrow_DisputeTooLate":             "a trade can be disputed only until 15 minutes after its deadline",
	"UwuEscrow_InexactDeposit":             "the token takes a fee on transfers, which the escrow refuses",
	"UwuEscrow_InvalidDeadline":            "the deadline has passed on the chain",
	"UwuEscrow_NotArbiter":                 "only the escrow's arbiter may resolve a dispute",
	"UwuEscrow_NotParty":                   "only the buyer, the seller or an authorised oracle may dispute a trade",
	"UwuEscrow_NotSeller":                  "only the trade's seller may confirm it",
	"UwuEscrow_RefundTooEarly":             "until 15 minutes after the deadline, only the buyer may refund a trade",
}

func explain(err error) error {
	if revert, ok := errors.AsType[*transact.Revert](err); ok && meanings[revert.Name()] != "" {
		return fmt.Errorf("%s (%w)", meanings[revert.Name()], err)
	}
	return err
}
