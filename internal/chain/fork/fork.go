// Package fork tells whether a chain can run sigrelay's contracts.
//
// It goes by what the node's EVM does, since rollups have a fork's opcodes without
// its header fields.
package fork

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
)

// ErrBeforeCancun means that the chain lacks an opcode that the contracts use.
var ErrBeforeCancun = errors.New("the chain is older than the Cancun fork, for which sigrelay's contracts are compiled")

var (
	cancunCode   = common.FromHex("5f5f5f5e00")   // PUSH0 PUSH0 PUSH0 MCOPY STOP
	frontierCode = common.FromHex("600060005200") // PUSH1 0 PUSH1 0 MSTORE STOP
)

// Runner runs init code with eth_call. It returns the node's refusal apart from a
// failure to ask it.
type Runner func(ctx context.Context, code []byte) (refusal, err error)

// RequireCancun returns an [ErrBeforeCancun] if the node refuses Cancun's code both
// before and after it runs older code. Any other outcome proves nothing, and is nil.
func RequireCancun(ctx context.Context, run Runner) error {
	if refusal, _ := run(ctx, cancunCode); refusal == nil {
		return nil
	}
	if errors.Join(run(ctx, frontierCode)) != nil {
		return nil
	}
	if refusal, _ := run(ctx, cancunCode); refusal != nil {
		return fmt.Errorf("%w (of MCOPY, the node says: %w)", ErrBeforeCancun, refusal)
	}
	return nil
}
