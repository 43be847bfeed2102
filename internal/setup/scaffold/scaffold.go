// Package scaffold writes the first config of a daemon, or a further chain's, with its keys and API token.
package scaffold

import (
	"cmp"
	"context"
	"crypto/ecdsa"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

// DefaultRPC is where a local node listens.
const DefaultRPC = "http://127.0.0.1:8545"

//go:embed sigrelay.toml.tmpl
var templateText string

var configTemplate = template.Must(template.New("config").Funcs(template.FuncMap{"quote": configedit.Quote}).Parse(templateText))

// Job is a use of the daemon, with keys and settings of its own.
type Job string

// Jobs are all that there are.
var Jobs = []Job{"escrow", "credit", "prices", "actions", "watches"}

// Options describe what to write.
type Options struct {
	Config string // the file's path; the rest goes beside it
	// Main, if set, is the config that gains Config as a further chain.
	Main *config.Config
	// Only leaves out the other jobs. Without it, there are those that have contracts to deploy.
	Only []Job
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
	Config  string `json:"config"`
	ChainID uint64 `json:"chainId"`
	// TokenFile is empty for a further chain.
	TokenFile string `json:"tokenFile"`
	// Keys start with the deployer's, if there is anything to deploy. The config does not name that.
	Keys []Key `json:"keys"`
}

// Write creates every file or none, and overwrites nothing.
func Write(ctx context.Context, opts Options) (Result, error) {
	result := opts.layout()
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
	var sealed [][]byte
	if len(keys) > 0 {
		sealed, err = opts.Lock.Seal(keys...)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return Result{}, err
	}
	var files []privatefile.File
	for i, key := range result.Keys {
		files = append(files, privatefile.File{Path: key.File, Content: sealed[i]})
	}
	// The config comes last: if it exists, so does all that it names.
	file := privatefile.File{Path: opts.Config, Content: []byte(text)}
	if opts.Main == nil {
		return result, privatefile.Create(append(files, privatefile.Secret(result.TokenFile), file)...)
	}
	return result, addChain(opts.Main, files, file)
}

func addChain(main *config.Config, keys []privatefile.File, chain privatefile.File) error {
	for i := range keys {
		keys[i].Like = privatefile.Sibling(keys[i].Path, append(main.SecretFiles(), main.File)...)
	}
	chain.Like = main.File
	files := append(slices.Clone(keys), chain)
	path, err := filepath.Abs(chain.Path)
	if err == nil {
		path, err = filepath.Rel(main.Dir, path)
	}
	if err == nil {
		err = privatefile.Create(files...)
	}
	if err != nil {
		return err
	}
	if err = configedit.Set(main.File, configedit.Setting{Name: "chains", Value: configedit.List(append(main.OtherFiles, path)...)}); err != nil {
		for _, file := range files {
			err = errors.Join(err, os.Remove(file.Path))
		}
		for _, key := range keys {
			_ = os.Remove(filepath.Dir(key.Path)) // A folder that holds something else stays.
		}
	}
	return err
}

// Has reports whether a job is among those to write.
func (o Options) Has(job Job) bool {
	return slices.Contains(o.Only, job) || o.Only == nil && slices.Index(Jobs, job) < 3
}

// Deploys reports whether some job has contracts of ours.
func (o Options) Deploys() bool { return slices.ContainsFunc(Jobs[:3], o.Has) }

// Key spells the reference to a role's key.
func (o Options) Key(role string) string {
	return configedit.Quote("keystore:" + o.keyFolder() + "/" + role + ".json")
}

// keyFolder is relative to the config.
func (o Options) keyFolder() string {
	if o.Main == nil {
		return "keys"
	}
	return "keys/" + strings.TrimSuffix(filepath.Base(o.Config), filepath.Ext(o.Config))
}

func (o Options) layout() Result {
	folder := filepath.Join(filepath.Dir(o.Config), o.keyFolder())
	result := Result{Config: o.Config, Keys: []Key{}}
	if o.Main == nil {
		result.TokenFile = filepath.Join(folder, "api-token")
	}
	add := func(wanted bool, role, gasFor string) {
		if wanted {
			result.Keys = append(result.Keys, Key{Role: role, File: filepath.Join(folder, role+".json"), GasFor: gasFor})
		}
	}
	add(o.Deploys(), "deployer", "deploying")
	add(o.Deploys() || o.Has("actions"), "sender", "every relayed transaction")
	add(o.Has("credit"), "issuer", "revocations")
	add(o.Has("escrow"), "payments", "disputes")
	add(o.Has("credit"), "oracle", "")
	add(o.Has("prices"), "pricing", "")
	return result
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
	o.ChainID, o.RPC = chainID, cmp.Or(o.RPC, DefaultRPC)
	// It cannot fail: the template and the type of its values are fixed.
	_ = configTemplate.Execute(&text, struct {
		Options
		Advice   advice
		DevChain bool
	}{o, knownChains[chainID], devnet.IsDevChain(chainID)})
	return text.String()
}
