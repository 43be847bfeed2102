package keyfile

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/config"
)

// Entry is one key of a config. It has an address or a problem.
type Entry struct {
	Setting string         `json:"setting"`
	Source  string         `json:"source"`
	Address common.Address `json:"address,omitzero"`
	Problem string         `json:"problem,omitempty"`
}

// List returns the accounts that a config names. It needs no password for a file
// that states its address, and takes the file's word for it.
func List(cfg *config.Config) []Entry {
	entries := []Entry{}
	for _, account := range Accounts(cfg) {
		source, _, _ := strings.Cut(account.Ref, "@") // A remote signer's URL may hold a credential.
		entry := Entry{Setting: account.Topic, Source: secret.Redact(source), Address: account.Key.Address()}
		if key, _ := account.Key.(unopened); key.err != nil {
			entry.Problem = key.err.Error()
		}
		entries = append(entries, entry)
	}
	return entries
}

// Paths returns the encrypted files that [keys] names. The config may be nil.
func Paths(cfg *config.Config) (paths []string) {
	if cfg == nil {
		return nil
	}
	for _, ref := range slices.Concat(cfg.Keys.Senders, slices.Sorted(maps.Values(cfg.Keys.Roles))) {
		if path, encrypted := strings.CutPrefix(ref, "keystore:"); encrypted {
			paths = append(paths, secret.Path(cfg.Dir, path))
		}
	}
	return paths
}

func addressOf(cfg *config.Config, ref string) (common.Address, error) {
	if path, encrypted := strings.CutPrefix(ref, "keystore:"); encrypted {
		var file struct{ Address string }
		text, err := secret.ReadFile(cfg.Dir, path)
		if err == nil && json.Unmarshal([]byte(text), &file) == nil && common.IsHexAddress(file.Address) {
			return common.HexToAddress(file.Address), nil
		}
	}
	key, err := cfg.OpenKey(ref)
	if err != nil {
		return common.Address{}, err
	}
	return key.Address(), nil
}
