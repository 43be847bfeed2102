package keyfile

import (
	"os"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/keystore"
)

// unopened is a key of which only the address is known, or why it is not.
type unopened struct {
	keystore.Signer
	address common.Address
	err     error
}

func (u unopened) Address() common.Address { return u.address }

// Accounts returns every key that a config uses, in [keys] or elsewhere. Like [List] it
// decrypts as little as it can, so the keys cannot sign. One that cannot be read has the zero address.
func Accounts(cfg *config.Config) []flow.Account {
	open := func(ref string) (keystore.Signer, error) {
		address, err := addressOf(cfg, ref)
		return unopened{address: address, err: err}, nil
	}
	signers := config.Signers{Roles: map[flow.Role]keystore.Signer{}}
	for role, ref := range cfg.Keys.Roles {
		signers.Roles[role], _ = open(ref)
	}
	instances := make([]flow.Instance, len(cfg.Flows))
	for i, f := range cfg.Flows {
		// A fault in a flow's other settings is for `check` to report.
		instances[i], _ = f.Settings.Open(flow.Environment{ChainID: cfg.Chain.ID, Contracts: cfg.Contracts, OpenKey: open, LookupEnv: os.LookupEnv, Earlier: instances[:i]})
	}
	accounts := cfg.Accounts(signers, instances)
	for i, ref := range cfg.Keys.Senders {
		key, _ := open(ref)
		accounts = append(accounts, flow.Account{Topic: settings.Indexed("keys.senders", i), Ref: ref, Key: key, Sends: "transactions"})
	}
	return accounts
}

// ToVerify returns [Accounts] as `sigrelay verify` takes them.
func ToVerify(cfg *config.Config) (keys []verify.Key) {
	for _, account := range Accounts(cfg) {
		wallet := account.Sends == "" && !strings.HasPrefix(account.Topic, "keys.")
		keys = append(keys, verify.Key{Setting: account.Topic, Address: account.Key.Address(), Wallet: wallet})
	}
	return keys
}
