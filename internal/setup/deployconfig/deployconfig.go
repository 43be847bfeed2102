// Package deployconfig takes a deployment's inputs from a config, and puts its result there.
package deployconfig

import (
	"strconv"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
)

// RolesOf opens a config's signing keys for their addresses. Contracts keep a
// signer for good, so the address that a key file states is not enough.
func RolesOf(cfg config.Config) (deploy.Roles, error) {
	cfg.Keys.Senders = nil
	keys, err := cfg.OpenKeys()
	address := func(role flow.Role) common.Address {
		if key := keys.Roles[role]; key != nil {
			return key.Address()
		}
		return common.Address{}
	}
	return deploy.Roles{
		Oracle: address(credit.Oracle), Issuer: address(ocxcontract.Issuer), Payments: address(escrow.Payments), Pricing: address(pricing.Pricing),
	}, err
}

// ContractsOf returns the contracts that a config names.
func ContractsOf(cfg *config.Config) deploy.Contracts {
	at := cfg.Contracts
	return deploy.Contracts{
		RiskOracle: at[credit.RiskOracle], CreditRegistry: at[credit.CreditRegistry], RiskEngine: at[credit.RiskEngine],
		AttestationRegistry: at[ocxcontract.AttestationRegistry], SubjectRegistry: at[attest.SubjectRegistry],
		Escrow: at[escrow.Contract], SignalRegistry: at[pricing.Registry], Multicall: cfg.Multicall,
	}
}

// Edits returns the changes that put the result in a config that named the
// existing contracts. Only a config that named none gets a start block: the
// history of older contracts begins earlier.
func Edits(r deploy.Result, existing deploy.Contracts) []configedit.Setting {
	var edits []configedit.Setting
	for _, setting := range r.Settings() {
		edits = append(edits, configedit.Setting{Table: "contracts", Name: setting.Name, Value: configedit.Quote(setting.Address.Hex())})
	}
	if existing.Multicall = nil; existing == (deploy.Contracts{}) && r.FirstBlock > 0 {
		edits = append(edits, configedit.Setting{Table: "chain", Name: "start_block", Value: strconv.FormatUint(r.FirstBlock, 10), IfUnset: true})
	}
	return edits
}
