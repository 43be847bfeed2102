package credit

import (
	"cmp"
	"context"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

var (
	// lenderABI is used only for the views that the engine itself calls.
	lenderABI  = bindings.NewTestLender()
	loanOpened = crypto.Keccak256Hash([]byte("LoanOpened(address,address,uint256,uint256,uint256,uint256)"))
)

// subjectState is what the chain says of a subject at one block.
type subjectState struct {
	subject   ocx.Subject
	evaluated evaluation
	// failure is why the engine has no answer.
	failure error
	stored  committed
	nonce   uint64
	// loan is nil unless the subject owes something.
	loan *loan
}

type loan struct {
	// headroom is the lender's limit as a multiple of the debt.
	headroom float64
	// unpriced collateral gives no limit, which the engine takes for a loan that uses none of it.
	unpriced bool
}

// stateQuery names a subject to read, and the calls that can be skipped.
type stateQuery struct {
	subject           ocx.Subject
	noEngine, noNonce bool
}

// readStates adds its calls to reads and executes them all. Borrowers take a second round trip.
func (f *Flow) readStates(ctx context.Context, reads *chain.Reads, queries ...stateQuery) ([]subjectState, error) {
	lender, err := f.loanEngine(ctx)
	if err != nil {
		return nil, err
	}
	type answer struct {
		evaluated *chain.Result[evaluation]
		stored    *chain.Result[committed]
		nonce     *chain.Result[uint64]
		position  *chain.Result[bindings.GetPositionOutput]
		limit     *chain.Result[*big.Int]
	}
	answers := make([]answer, len(queries))
	for i, q := range queries {
		a := answer{evaluated: &chain.Result[evaluation]{}, stored: f.readCommitted(reads, q.subject), nonce: &chain.Result[uint64]{}}
		if !q.noNonce {
			a.nonce = f.readNonce(reads, q.subject)
		}
		if !q.noEngine {
			a.evaluated = f.readEvaluation(reads, q.subject)
			if q.subject.IsWallet() && lender != (common.Address{}) {
				a.position = chain.Read(reads, lender, lenderABI.PackGetPosition(q.subject.Address()), lenderABI.UnpackGetPosition)
			}
		}
		answers[i] = a
	}
	if err := reads.Do(ctx); err != nil {
		return nil, err
	}
	for i, a := range answers {
		if a.position != nil && a.position.Err == nil && a.position.Value.Principal.Sign() > 0 {
			call := lenderABI.PackGetMaxBorrow(queries[i].subject.Address(), a.position.Value.Asset)
			answers[i].limit = chain.Read(reads, lender, call, lenderABI.UnpackGetMaxBorrow)
		}
	}
	if err := reads.Do(ctx); err != nil {
		return nil, err
	}
	states := make([]subjectState, len(answers))
	for i, a := range answers {
		if err := cmp.Or(a.stored.Err, a.nonce.Err); err != nil {
			return nil, err
		}
		states[i] = subjectState{subject: queries[i].subject, evaluated: a.evaluated.Value, failure: a.evaluated.Err, stored: a.stored.Value, nonce: a.nonce.Value}
		if a.limit != nil {
			states[i].loan = loanOf(a.position.Value, a.limit)
		}
	}
	return states, nil
}

func loanOf(position bindings.GetPositionOutput, limit *chain.Result[*big.Int]) *loan {
	if limit.Err != nil || limit.Value.Sign() == 0 {
		return &loan{unpriced: position.Collateral.Sign() > 0}
	}
	headroom, _ := new(big.Rat).SetFrac(limit.Value, position.Principal).Float64()
	return &loan{headroom: headroom}
}

// loanEngine returns the lender that the engine reads, or zero. Each sweep asks again.
func (f *Flow) loanEngine(ctx context.Context) (common.Address, error) {
	if known := f.lender.Load(); known != nil {
		return *known, nil
	}
	reads := f.Chain.Reads(chain.Block{})
	lender := chain.Read(reads, f.Contracts.Engine, engineABI.PackLoanEngine(), engineABI.UnpackLoanEngine)
	if err := reads.All(ctx); err != nil {
		return common.Address{}, err
	}
	f.lender.Store(&lender.Value)
	return lender.Value, nil
}

func evidenceOf(states []subjectState) (evidence []common.Hash) {
	for _, s := range states {
		evidence = append(evidence, s.evaluated.evidence...)
	}
	return evidence
}
