package attest

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/keystore"
)

// FormerIssuers is the setting in [keys] that lists the issuer's earlier keys. They sign
// nothing, but the registry lets only an attestation's own issuer, or an admin, revoke it.
const FormerIssuers = "former_issuers"

func configure(root *settings.Table, _ string) flow.Settings {
	o := Options{ExpiryNotice: root.Table("credit").Get("expiry_notice").Duration(0)}
	for _, entry := range root.Table("keys").Get(FormerIssuers).List() {
		o.FormerRefs = append(o.FormerRefs, entry.Checked(keystore.Validate))
	}
	return o
}

func openFormer(env flow.Environment, refs []string) (accounts []flow.Account, faults error) {
	var sends string // nothing, without a registry
	if _, set := env.Contracts[ocxcontract.AttestationRegistry]; set {
		sends = "revocations"
	}
	for i, ref := range refs {
		topic := settings.Indexed("keys."+FormerIssuers, i)
		if key, err := env.OpenKey(ref); err != nil {
			faults = errors.Join(faults, fmt.Errorf("%s: %w", topic, err))
		} else {
			accounts = append(accounts, flow.Account{Topic: topic, Ref: ref, Key: key, Sends: sends})
		}
	}
	return accounts, faults
}

// Accounts implements [flow.KeyHolder].
func (o Options) Accounts() []flow.Account { return o.former }

// revokerOf returns the account that should revoke an issuer's attestation.
func (o Options) revokerOf(issuer common.Address) common.Address {
	if slices.ContainsFunc(o.former, func(a flow.Account) bool { return a.Key.Address() == issuer }) {
		return issuer
	}
	return o.Key.Address()
}
