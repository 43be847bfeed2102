// Package scaffold writes the first config of a daemon, with its keys and API token.
package scaffold

import (
	"cmp"
	"context"
	"crypto/ecdsa"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

// DefaultRPC is where a local node listens.
const DefaultRPC = "http://127.0.0.1:8545"

//go:embed sigrelay.toml.tmpl
var templateText string

var configTemplate = template.Must(template.New("config").Funcs(template.FuncMap{"quote": configedit.Quote}).Parse(templateText))

// Options describe what to write.
type Options struct {
	Config string // the file's path; the rest goes beside it
	// RPC is an entry of chain.rpc. Without one, the config is for a local Anvil.
	RPC string
	// ChainID, if zero, is asked of the node at RPC.
	ChainID     uint64
	Lock        keyfile.Lock
	PasswordRef string // where the daemon will find the lock's password
	// RequireBankCredit turns on escrow.require_bank_credit.
	RequireBankCredit bool
}

// Key is a key that was made.
type Key struct {
	Role    string         `json:"role"`
	File    string         `json:"file"`
	Address common.Address `json:"address"`
	// GasFor is empty for a key that only signs.
	GasFor string `json:"gasFor,omitempty"`
}

// Result says what was written.
type Result struct {
	Config    string `json:"config"`
	ChainID   uint64 `json:"chainId"`
	TokenFile string `json:"tokenFile"`
	// Keys start with the deployer's, which the config does not name.
	Keys []Key `json:"keys"`
}

// Write creates every file or none, and overwrites nothing.
func Write(ctx context.Context, opts Options) (Result, error) {
	result := layout(opts.Config)
	if err := result.requireAbsent(); err != nil {
		return Result{}, err
	}
	var err error
	if result.ChainID, err = opts.chainID(ctx); err != nil {
		return Result{}, err
	}
	text := opts.render(result.ChainID)
	if _, err := configedit.Parse(opts.Config, text); err != nil {
		return Result{}, err
	}

	keys := make([]*ecdsa.PrivateKey, len(result.Keys))
	for i := range keys {
		if keys[i], err = crypto.GenerateKey(); err != nil {
			return Result{}, err
		}
		result.Keys[i].Address = crypto.PubkeyToAddress(keys[i].PublicKey)
	}
	sealed, err := opts.Lock.Seal(keys...)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return Result{}, err
	}
	files := []privatefile.File{privatefile.Secret(result.TokenFile)}
	for i, key := range result.Keys {
		files = append(files, privatefile.File{Path: key.File, Content: sealed[i]})
	}
	// The config comes last: if it exists, so does all that it names.
	return result, privatefile.Create(append(files, privatefile.File{Path: opts.Config, Content: []byte(text)})...)
}

func layout(config string) Result {
	folder := filepath.Join(filepath.Dir(config), "keys")
	key := func(role, gasFor string) Key {
		return Key{Role: role, File: filepath.Join(folder, role+".json"), GasFor: gasFor}
	}
	return Result{Config: config, TokenFile: filepath.Join(folder, "api-token"), Keys: []Key{
		key("deployer", "deploying"), key("sender", "every relayed transaction"), key("issuer", "revocations"),
		key("payments", "disputes"), key("oracle", ""), key("pricing", ""),
	}}
}

func (r Result) requireAbsent() error {
	paths := []string{r.Config, r.TokenFile}
	for _, key := range r.Keys {
		paths = append(paths, key.File)
	}
	err := privatefile.Absent(paths...)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w; init overwrites nothing, so use an empty folder", err)
	}
	return err
}

func (o Options) chainID(ctx context.Context) (uint64, error) {
	if o.ChainID != 0 || o.RPC == "" {
		return cmp.Or(o.ChainID, devnet.ChainID), nil
	}
	cfg, err := configedit.Parse(o.Config, o.render(devnet.ChainID))
	if err != nil {
		return 0, err
	}
	endpoints, err := cfg.Endpoints()
	if err != nil {
		return 0, err
	}
	node, err := transact.Dial(ctx, endpoints[0])
	if err != nil {
		return 0, fmt.Errorf("%w, or give --chain-id", err)
	}
	defer node.Close()
	return node.ChainID(), nil
}

func (o Options) render(chainID uint64) string {
	var text strings.Builder
	// It cannot fail: the template and the type of its values are fixed.
	_ = configTemplate.Execute(&text, struct {
		ChainID           uint64
		DevChain          bool
		RPC, PasswordRef  string
		RequireBankCredit bool
	}{chainID, devnet.IsDevChain(chainID), cmp.Or(o.RPC, DefaultRPC), o.PasswordRef, o.RequireBankCredit})
	return text.String()
}
