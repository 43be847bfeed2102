// Package deploy puts the missing contracts on a chain and gives the keys their roles.
//
// It first reads the chain and makes a plan, and sends nothing unless the whole
// plan passes its checks. Running it again with the addresses that it returned
// sends only what is still missing. It never takes a role away, and never rewires a
// contract that it did not create, though it sets an escrow's limits if asked.
package deploy

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/keystore"
)

// Contracts are the addresses that exist already; zero for one that does not.
type Contracts struct {
	RiskOracle          common.Address
	CreditRegistry      common.Address
	AttestationRegistry common.Address
	RiskEngine          common.Address
	SubjectRegistry     common.Address
	Escrow              common.Address
	SignalRegistry      common.Address
	Multicall           *common.Address // nil: Multicall3's usual address; zero: none
}

// Roles are the accounts that will sign; zero for a key that is not set.
type Roles struct {
	Oracle   common.Address
	Issuer   common.Address
	Payments common.Address
	Pricing  common.Address
}

// Options describe a deployment.
type Options struct {
	ChainID  uint64          // the chain that the node must serve
	Deployer keystore.Signer // pays, and administers what it creates
	Existing Contracts
	Roles    Roles

	// A new escrow needs exactly one of these.
	Token     common.Address
	TestToken bool

	// LimitsFrom is an old escrow whose risk threshold and daily cap the escrow should have.
	LimitsFrom common.Address
	// Redeploying is set if a daemon may have run on other contracts.
	Redeploying bool

	// TestLender gives a new risk engine the development lender to read.
	TestLender bool

	// Progress, if set, is told of each transaction before it is sent.
	Progress func(step, steps int, what string)
}

// Result holds the address of every contract, new or not; zero if there is none.
// Its JSON keys are the settings of [contracts], and two more.
type Result struct {
	RiskOracle          common.Address `json:"risk_oracle,omitzero"`
	CreditRegistry      common.Address `json:"credit_registry,omitzero"`
	AttestationRegistry common.Address `json:"attestation_registry,omitzero"`
	RiskEngine          common.Address `json:"risk_engine,omitzero"`
	SubjectRegistry     common.Address `json:"subject_registry,omitzero"`
	Escrow              common.Address `json:"escrow,omitzero"`
	SignalRegistry      common.Address `json:"signal_registry,omitzero"`
	Multicall           common.Address `json:"multicall,omitzero"`
	Token               common.Address `json:"token,omitzero"`
	IssuerRegistry      common.Address `json:"issuer_registry,omitzero"`

	// FirstBlock holds the first transaction sent; zero if none was needed.
	FirstBlock uint64 `json:"-"`
	// Notes tell the operator what was left out or deserves a look.
	Notes []string `json:"-"`
}

// Setting is one line of the config's [contracts] table.
type Setting struct {
	Name    string
	Address common.Address
}

// Settings returns the lines of [contracts] that have an address.
func (r Result) Settings() []Setting {
	var settings []Setting
	for _, setting := range []Setting{
		{"risk_oracle", r.RiskOracle},
		{"credit_registry", r.CreditRegistry},
		{"attestation_registry", r.AttestationRegistry},
		{"risk_engine", r.RiskEngine},
		{"subject_registry", r.SubjectRegistry},
		{"escrow", r.Escrow},
		{"signal_registry", r.SignalRegistry},
		{"multicall", r.Multicall},
	} {
		if setting.Address != none {
			settings = append(settings, setting)
		}
	}
	return settings
}

// Run deploys. If it fails after sending something, the result holds the
// contracts that are ready to keep: show it along with the error.
func Run(ctx context.Context, client *transact.Client, opts Options) (Result, error) {
	p, err := makePlan(ctx, client, opts)
	if err != nil {
		return Result{}, err
	}
	for i, s := range p.steps {
		if opts.Progress != nil {
			opts.Progress(i+1, len(p.steps), s.what)
		}
		if err := p.send(ctx, s); err != nil {
			for _, unsent := range p.steps[i:] {
				if unsent.builds != nil {
					*unsent.builds = none
				}
			}
			return p.result, fmt.Errorf("%s: %w; put any addresses shown in [contracts] and run deploy again", s.what, err)
		}
	}
	return p.result, nil
}

func (p *plan) send(ctx context.Context, s step) error {
	receipt, err := p.client.Do(ctx, p.Deployer, s.request)
	if err != nil {
		return err
	}
	if p.result.FirstBlock == 0 {
		p.result.FirstBlock = receipt.BlockNumber.Uint64()
	}
	// Later steps were encoded with the planned address.
	if s.request.To == nil && receipt.ContractAddress != *s.builds {
		return fmt.Errorf("something else is sending from %s; stop it, or deploy with another key", p.Deployer.Address())
	}
	return nil
}
