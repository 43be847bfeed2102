package deploy

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/accounts/abi/bind/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
)

// setupGas is allowed for a call to a contract that does not exist yet, and so
// cannot be estimated. The dearest writes four storage slots.
const setupGas = 200_000

var none common.Address

// plan is the transactions to send. A new contract's address follows from the
// deployer's nonce, so all of them can be encoded before the first is sent.
type plan struct {
	Options
	client *transact.Client

	nonce   uint64 // of the first step
	steps   []step
	created map[common.Address]bool
	result  Result
	err     error // the first; reads after it are skipped
}

type step struct {
	what    string
	request transact.Request
	builds  *common.Address // the contract in the result that is unusable without this step
}

func makePlan(ctx context.Context, client *transact.Client, opts Options) (*plan, error) {
	if client.ChainID() != opts.ChainID {
		return nil, fmt.Errorf("chain.id is %d, but the node serves chain %d; correct chain.id or chain.rpc", opts.ChainID, client.ChainID())
	}
	nonce, err := client.NextNonce(ctx, opts.Deployer.Address())
	if err != nil {
		return nil, err
	}
	p := &plan{Options: opts, client: client, nonce: nonce, created: map[common.Address]bool{}}
	for _, part := range []func(context.Context){
		p.adoptExisting, p.planCredit, p.planAttestations, p.planEscrow, p.planSignals, p.planMulticall, p.planLender,
		p.checkFork, p.checkSteps,
	} {
		if part(ctx); p.err != nil {
			return nil, p.err
		}
	}
	p.noteDevKeys()
	return p, nil
}

func (p *plan) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *plan) note(format string, args ...any) {
	p.result.Notes = append(p.result.Notes, fmt.Sprintf(format, args...))
}

// create plans a contract, unless the result has it already.
func (p *plan) create(target *common.Address, contract *bind.MetaData, name string, arguments []byte) {
	if *target != none {
		return
	}
	*target = crypto.CreateAddress(p.Deployer.Address(), p.nonce+uint64(len(p.steps)))
	p.created[*target] = true
	code := append(common.FromHex(contract.Bin), arguments...)
	p.steps = append(p.steps, step{what: "deploy " + name, request: transact.Request{Data: code}, builds: target})
}

func (p *plan) call(what string, to common.Address, data []byte) {
	p.steps = append(p.steps, step{what: what, request: transact.Request{To: &to, Data: data}})
}

// wire plans a call that completes a new contract.
func (p *plan) wire(what string, target *common.Address, data []byte) {
	if p.created[*target] {
		p.call(what, *target, data)
		p.steps[len(p.steps)-1].builds = target
	}
}

// read asks an existing contract. For one that is absent or only planned it
// gives the zero value, which is what a new contract would say of a role.
func read[T any](ctx context.Context, p *plan, name string, at common.Address, data []byte, unpack func([]byte) (T, error)) T {
	var value T
	if p.err != nil || at == none || p.created[at] {
		return value
	}
	value, err := transact.Read(ctx, p.client, at, data, unpack)
	if err != nil {
		p.requireCancun(ctx)
		p.fail("%s: %s does not answer as that contract would: %w; check the address", name, at, err)
	}
	return value
}

func (p *plan) hasCode(ctx context.Context, address common.Address) bool {
	has, err := p.client.HasCode(ctx, address)
	if err != nil {
		p.fail("read the code at %s: %w", address, err)
	}
	return has
}

// checkFork lets a plan through that creates nothing: other people's contracts may work on an older chain.
func (p *plan) checkFork(ctx context.Context) {
	if len(p.created) > 0 {
		p.requireCancun(ctx)
	}
}

func (p *plan) requireCancun(ctx context.Context) {
	if err := p.client.RequireCancun(ctx); err != nil {
		p.fail("%w; use a chain that has it", err)
	}
}

// checkSteps tries every step that can be tried, and sees that the deployer
// can pay for them all.
func (p *plan) checkSteps(ctx context.Context) {
	deployer := p.Deployer.Address()
	var gas uint64
	for _, s := range p.steps {
		if s.request.To != nil && p.created[*s.request.To] {
			gas += setupGas
			continue
		}
		estimate, err := p.client.EstimateGas(ctx, deployer, s.request)
		if _, refused := errors.AsType[*transact.Revert](err); refused && s.request.To != nil {
			p.fail("%s may not %s: %w; run deploy with the key that administers %s", deployer, s.what, err, s.request.To)
		} else if err != nil {
			p.fail("cannot %s: %w", s.what, err)
		}
		gas += estimate
	}
	if p.err == nil && gas > 0 {
		p.err = p.checkFunds(ctx, gas)
	}
}

func (p *plan) checkFunds(ctx context.Context, gas uint64) error {
	feeCap, _, err := p.client.Fees(ctx)
	if err != nil {
		return err
	}
	balance, err := p.client.Balance(ctx, p.Deployer.Address())
	if err != nil {
		return err
	}
	if cost := new(big.Int).Mul(feeCap, new(big.Int).SetUint64(gas)); balance.Cmp(cost) < 0 {
		return fmt.Errorf("%s has %s of the chain's coin, and deploying may take %s; fund it",
			p.Deployer.Address(), units.Format(balance, 18), units.Format(cost, 18))
	}
	return nil
}

func (p *plan) noteDevKeys() {
	if devnet.IsDevChain(p.ChainID) {
		return
	}
	for _, account := range []common.Address{p.Deployer.Address(), p.Roles.Oracle, p.Roles.Issuer, p.Roles.Payments, p.Roles.Pricing} {
		if devnet.IsDevAccount(account) {
			p.note("%s is a development account, whose key is public: anybody can use its role on chain %d", account, p.ChainID)
		}
	}
}
