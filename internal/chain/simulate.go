package chain

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
)

// Call is a message to a contract.
type Call struct {
	To   common.Address `json:"to"`
	Data hexutil.Bytes  `json:"data"`
	// Value is the coin that goes with it, or nil. A batch passes none on.
	Value *hexutil.Big `json:"value,omitempty"`
}

// SimulationRequest is a call to run as if in the block after On.
type SimulationRequest struct {
	From common.Address
	Call
	On   Block
	Time uint64 // of the simulated block; zero is just after On
	Gas  uint64 // zero leaves the limit to the node
}

type wireCall struct {
	From common.Address `json:"from,omitzero"`
	Call
	Gas hexutil.Uint64 `json:"gas,omitempty"`
}

type blockOverrides struct {
	Number hexutil.Uint64 `json:"number,omitempty"`
	Time   hexutil.Uint64 `json:"time,omitempty"`
}

func (t SimulationRequest) call() wireCall {
	return wireCall{From: t.From, Call: t.Call, Gas: hexutil.Uint64(t.Gas)}
}

// overrides states the number as well as the time, because Anvil's eth_simulateV1
// otherwise keeps On's. geth refuses a time that is not after On's.
func (t SimulationRequest) overrides() blockOverrides {
	if t.On == (Block{}) {
		return blockOverrides{Time: hexutil.Uint64(t.Time)}
	}
	return blockOverrides{Number: hexutil.Uint64(t.On.Number + 1), Time: hexutil.Uint64(max(t.Time, t.On.Time+1))}
}

// noStateOverrides fills the parameter that comes before the block overrides.
var noStateOverrides = struct{}{}

// Simulate runs a call and returns its output. The error is a [*Revert] if the
// call reverts or runs out of gas.
//
// It uses eth_simulateV1, or else eth_call with block overrides, or else a plain
// eth_call, which sees On's own time. Only the first tells gasUsed; otherwise that
// is zero. A transaction needs a higher limit than gasUsed: some nodes deduct
// refunds, and each nested call holds back 1/64 of the gas.
func (c *Client) Simulate(ctx context.Context, sim SimulationRequest) (output []byte, gasUsed uint64, err error) {
	batch := bytes.HasPrefix(sim.Data, aggregate3Selector[:])
	var blank []*endpoint
	result, err := crossCheck(ctx, c, func(e *endpoint) (simulatedCall, int, error) {
		result, err := c.simulateOn(ctx, e, sim)
		switch {
		case err != nil, !result.isBlank():
			return result, 0, err
		case batch:
			return c.checkBlankBatch(ctx, e, sim, result)
		case len(blank) == 0 && time.Since(valueOf(e.blankAgreedAt.Load())) < blankAgreedFor:
			return result, 0, nil
		}
		blank = append(blank, e)
		return result, 1, nil
	})
	if err != nil {
		return nil, 0, err
	}
	if len(blank) > 0 && result.isBlank() {
		blank[0].blankAgreedAt.Store(new(time.Now()))
	}
	gasUsed = uint64(max(valueOf(result.GasUsed), valueOf(result.PeakGas)))
	if revert := result.revert(sim.Gas); revert != nil {
		revert.custom = c.customErrors
		return nil, gasUsed, revert
	}
	return valueOf(result.Output), gasUsed, nil
}

// blankAgreedFor rations second opinions on simulations that return nothing, as many functions do.
const blankAgreedFor = time.Minute

// simulateOn gives a revert as a result, whichever method has run the call.
func (c *Client) simulateOn(ctx context.Context, e *endpoint, sim SimulationRequest) (result simulatedCall, _ error) {
	call, on := sim.call(), sim.On.param()
	block := simulatedBlock{Overrides: sim.overrides(), Calls: []wireCall{call}}
	decodeSimulated := func(raw json.RawMessage) (err error) {
		result, err = decodeSimulation(raw)
		return err
	}
	simulate := newRequest(decodeSimulated, "eth_simulateV1", simulation{[]simulatedBlock{block}}, on)
	simulate.replaceable = true
	err := e.askWithFallback(ctx,
		variant{featureSimulate, simulate},
		variant{featureCallOverrides, newRequest(into(&result.Output), "eth_call", call, on, noStateOverrides, block.Overrides)},
		variant{request: newRequest(into(&result.Output), "eth_call", call, on)})
	if revert, ok := errors.AsType[*Revert](c.asRevert(err)); ok {
		return simulatedCall{reverted: revert}, nil
	}
	return result, err
}

// checkBlankBatch deals with a simulation of aggregate3 that returned nothing, which the contract never does.
// If only eth_simulateV1 is at fault, the endpoint goes on without it.
func (c *Client) checkBlankBatch(ctx context.Context, e *endpoint, sim SimulationRequest, result simulatedCall) (_ simulatedCall, blanks int, err error) {
	if result.Status != nil {
		e.markUnsupported(featureSimulate)
		if result, err = c.simulateOn(ctx, e, sim); err != nil || !result.isBlank() {
			return result, 0, err
		}
	}
	return result, 1, e.checkCalls(ctx)
}

// EstimateGas returns the node's gas limit for a call, up to sim.Gas if that is
// set. The error is a [*Revert] if the call fails even then. A node without block
// overrides estimates at On's own time.
func (c *Client) EstimateGas(ctx context.Context, sim SimulationRequest) (uint64, error) {
	const method = "eth_estimateGas"
	var gas hexutil.Uint64
	call, on := sim.call(), sim.On.param()
	decode := func(raw json.RawMessage) error {
		if err := into(&gas)(raw); err != nil || gas > 0 {
			return err
		}
		return errors.New("no transaction takes 0 gas")
	}
	err := c.read(ctx, func(e *endpoint) error {
		return c.asRevert(e.askWithFallback(ctx,
			variant{featureEstimateOverrides, newRequest(decode, method, call, on, noStateOverrides, sim.overrides())},
			variant{featureEstimateAtBlock, newRequest(decode, method, call, on)},
			variant{request: newRequest(decode, method, call)}))
	})
	return uint64(gas), err
}

// variant is one of several requests that give the same result, and the feature that it needs.
type variant struct {
	needs   feature
	request *request
}

// askWithFallback sends the first variant that an endpoint accepts. Once one passes, those
// rejected before it are marked unsupported. The last variant must need no feature.
func (e *endpoint) askWithFallback(ctx context.Context, variants ...variant) (err error) {
	var refused []variant
	for _, v := range variants {
		if !e.supports(v.needs) {
			continue
		}
		if err = e.ask(ctx, v.request); isRefusal(err) && !errors.Is(err, ErrNotFound) {
			refused = append(refused, v)
			continue
		}
		if err == nil || rejectedAs(err, kindReverted) {
			for _, earlier := range refused {
				e.markUnsupported(earlier.needs)
			}
		}
		break
	}
	return err
}

type simulation struct {
	Blocks []simulatedBlock `json:"blockStateCalls"`
}

type simulatedBlock struct {
	Overrides blockOverrides `json:"blockOverrides"`
	Calls     []wireCall     `json:"calls"`
}

type simulatedCall struct {
	Output  *hexutil.Bytes `json:"returnData"`
	GasUsed *quantity      `json:"gasUsed"`
	PeakGas *quantity      `json:"maxUsedGas"` // before refunds; not on Anvil
	Status  *quantity      `json:"status"`
	Error   *wireError     `json:"error"`
	// reverted is the failure of an eth_call, which has no status.
	reverted *Revert
}

// isBlank tells whether the call succeeded and returned nothing.
func (s simulatedCall) isBlank() bool { return s.revert(0) == nil && len(valueOf(s.Output)) == 0 }

func decodeSimulation(raw json.RawMessage) (simulatedCall, error) {
	var blocks []struct {
		Calls []simulatedCall `json:"calls"`
	}
	if err := into(&blocks)(raw); err != nil {
		return simulatedCall{}, err
	}
	if len(blocks) != 1 || len(blocks[0].Calls) != 1 || blocks[0].Calls[0].Status == nil {
		return simulatedCall{}, errors.New("it is not the outcome of one call")
	}
	call := blocks[0].Calls[0]
	return call, require("a call that succeeded", field{"returnData", call.Output != nil || call.revert(0) != nil})
}

// revert returns nil if the call succeeded. Anvil puts revert data in the output
// and gives every failure the same message; geth puts both in the error.
func (s simulatedCall) revert(gasLimit uint64) *Revert {
	if s.Status == nil || uint64(*s.Status) == types.ReceiptStatusSuccessful {
		return s.reverted
	}
	revert := &Revert{Data: valueOf(s.Output)}
	if s.Error != nil && len(revert.Data) == 0 {
		revert.Data = revertData(s.Error.Data)
	}
	if len(revert.Data) == 0 {
		burnedAll := gasLimit != 0 && uint64(valueOf(s.GasUsed)) >= gasLimit
		revert.OutOfGas = burnedAll || s.Error != nil && saysOutOfGas(strings.ToLower(s.Error.Message))
	}
	return revert
}
