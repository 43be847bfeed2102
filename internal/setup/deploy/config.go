package deploy

import (
	"strconv"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/keystore"
)

// RolesOf opens a config's signing keys for their addresses. Contracts keep a
// signer for good, so the address that a key file states is not enough.
func RolesOf(cfg config.Config) (Roles, error) {
	cfg.Keys.Senders = nil
	keys, err := cfg.OpenKeys()
	address := func(key keystore.Signer) common.Address {
		if key == nil {
			return none
		}
		return key.Address()
	}
	return Roles{address(keys.Oracle), address(keys.Issuer), address(keys.Payments), address(keys.Pricing)}, err
}

// Edits returns the changes that put the result in a config that named the
// existing contracts. Only a config that named none gets a start block: the
// history of older contracts begins earlier.
func (r Result) Edits(existing Contracts) []configedit.Setting {
	var edits []configedit.Setting
	for _, setting := range r.Settings() {
		edits = append(edits, configedit.Setting{Table: "contracts", Name: setting.Name, Value: configedit.Quote(setting.Address.Hex())})
	}
	if existing.Multicall = nil; existing == (Contracts{}) && r.FirstBlock > 0 {
		edits = append(edits, configedit.Setting{Table: "chain", Name: "start_block", Value: strconv.FormatUint(r.FirstBlock, 10), IfUnset: true})
	}
	return edits
}
