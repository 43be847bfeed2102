package chain

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
)

// ErrBeforeCancun means that the chain lacks an opcode that the contracts use.
var ErrBeforeCancun = errors.New("the chain is older than the Cancun fork, for which sigrelay's contracts are compiled")

var (
	cancunCode   = common.FromHex("5f5f5f5e00")   // PUSH0 PUSH0 PUSH0 MCOPY STOP
	frontierCode = common.FromHex("600060005200") // PUSH1 0 PUSH1 0 MSTORE STOP
)

// RequireCancun returns an [ErrBeforeCancun] if the node rejects Cancun's opcodes both
// before and after it runs older ones. Any other outcome proves nothing, and is nil.
//
// It runs code, since rollups have a fork's opcodes without its header fields.
func (c *Client) RequireCancun(ctx context.Context) error {
	run := func(initCode []byte) error {
		return c.ask(ctx, runRequest(initCode, new(hexutil.Bytes)))
	}
	if !errors.As(run(cancunCode), new(*RPCError)) || run(frontierCode) != nil {
		return nil
	}
	if rejection, ok := errors.AsType[*RPCError](run(cancunCode)); ok {
		return fmt.Errorf("%w (of MCOPY, the node says: %w)", ErrBeforeCancun, rejection)
	}
	return nil
}
