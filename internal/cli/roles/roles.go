// Package roles reads and changes who may do what in the contracts, without the daemon.
//
// A change is worked out from the chain's present state, as the calls that it still
// lacks. So asking for it again repeats nothing, whoever has made the calls.
package roles

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
)

// Role is something that an account may do.
type Role string

// The first four are named after their settings in [keys].
const (
	Oracle   Role = "oracle"
	Issuer   Role = "issuer"
	Payments Role = "payments"
	Pricing  Role = "pricing"
	Arbiter  Role = "arbiter"
	Owner    Role = "owner"
)

// All lists the roles.
var All = []Role{Oracle, Issuer, Payments, Pricing, Arbiter, Owner}

// contractOf holds the contract that keeps each role. Every contract has an owner.
var contractOf = map[Role]flow.Contract{
	Oracle: credit.RiskOracle, Issuer: ocxcontract.AttestationRegistry, Payments: escrow.Contract, Pricing: pricing.Registry, Arbiter: escrow.Contract,
}

var (
	none       common.Address
	escrowABI  = bindings.NewUwuEscrow()
	attestABI  = bindings.NewAttestationRegistry()
	issuersABI = bindings.NewIssuerRegistry()
	engineABI  = bindings.NewRiskEngineV2()
)

// Contracts are those of a config.
type Contracts struct {
	Config *config.Config
	Node   *transact.Client
}

// Has reports whether the config names the contract that keeps a role.
func (c Contracts) Has(role Role) bool { return c.contract(contractOf[role]).address != none }

// contract is an address, and what to call it.
type contract struct {
	name    string
	address common.Address
}

func (c Contracts) contract(setting flow.Contract) contract {
	return contract{setting.Setting, c.Config.Contracts[setting]}
}

// survey is one reading of the contracts. After its first error it reads nothing.
type survey struct {
	Contracts
	calls []Call
	err   error
}

func (s *survey) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf(format, args...)
	}
}

func (s *survey) call(to contract, by string, data []byte, format string, args ...any) {
	s.calls = append(s.calls, Call{What: to.name + ": " + fmt.Sprintf(format, args...), By: by, To: to.address, Data: data})
}

// read gives the zero value for a contract that is not set.
func read[T any](ctx context.Context, s *survey, from contract, data []byte, unpack func([]byte) (T, error)) (value T) {
	if s.err != nil || from.address == none {
		return value
	}
	value, err := transact.Read(ctx, s.Node, from.address, data, unpack)
	if err != nil {
		s.fail("read %s at %s: %w", from.name, from.address, err)
	}
	return value
}

// try is read for a view that the contract need not have.
func try[T any](ctx context.Context, s *survey, from contract, data []byte, unpack func([]byte) (T, error)) (value T, has bool) {
	if s.err != nil || from.address == none {
		return value, false
	}
	value, has, err := transact.Try(ctx, s.Node, from.address, data, unpack)
	if err != nil {
		s.fail("read %s at %s: %w", from.name, from.address, err)
	}
	return value, has
}
