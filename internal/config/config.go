// Package config reads sigrelay.toml.
//
// [Load] checks the whole file and reports every fault at once, each with its
// line, its setting and the fix. It reads no secret and opens no connection, so
// a command needs only the secrets that it uses. Errors never quote a value
// that could be a secret.
package config

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"path/filepath"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/keystore"
)

// Config is a checked config file, with defaults filled in. The config of a further chain
// has the main one's values for what all chains share; read the secrets among those through [Config.Root].
type Config struct {
	File    string // as it was named
	Dir     string // absolute folder of the file, where relative paths start
	DataDir string // absolute

	Chain     Chain
	Flows     []Flow
	Contracts flow.Addresses
	Multicall *common.Address // nil: Multicall3's usual address; zero: none
	Keys      Keys
	Relayer   Relayer
	API       API
	ODIN      ODIN
	Alerts    Alerts
	Webhooks  []Webhook
	Store     Store

	// Others are the main config's further chains, and main is nil except in those.
	Others []*Config
	main   *Config
	// OtherFiles are their files, as written.
	OtherFiles []string

	// keyOpener, if set, replaces [keystore.Open].
	keyOpener func(ref string, options keystore.Options) (keystore.Signer, error)
}

// Chain is the [chain] table.
type Chain struct {
	ID            uint64
	RPC           []string // as written; see [Config.Endpoints]
	StartBlock    uint64
	Confirmations uint64
	Finality      Finality
	PollInterval  time.Duration // zero lets the block time pace the polls
	Timeout       time.Duration
	// MaxCallsPerSecond is 0 if the limit is left to be found.
	MaxCallsPerSecond int
	// Explorer is a block explorer's base URL, with no slash at its end.
	Explorer string
}

// Finality says which block can no longer change: the one that the node gives
// for Tag or, if that is empty, the one Depth blocks below the head.
type Finality struct {
	Tag   string
	Depth uint64
}

// Keys is the [keys] table: references, not keys. See [Config.OpenKeys].
type Keys struct {
	Password secret.Ref
	Roles    map[flow.Role]string
	Senders  []string
	Receipts secret.Ref
	// TLSCert, TLSKey and TLSCA are absolute paths, for remote signers. The first two come together.
	TLSCert, TLSKey, TLSCA string
}

// Relayer is the [relayer] table. Amounts are in wei.
type Relayer struct {
	ResubmitAfter      time.Duration
	MaxFee             *big.Int // for a unit of gas
	MaxSpendPerDay     *big.Int // nil: no limit
	LowBalance         *big.Int
	FeeLimitMultiplier float64
	MaxInFlight        int
	MaxBatch           int
	MaxQueue           int
}

// API is the [api] table.
type API struct {
	Listen               string
	TLSCert, TLSKey      string // absolute paths; both or neither
	Tokens               []Token
	MaxRequestsPerSecond int
	CORSOrigins          []string
	// PublicURL is where people reach the console. It has no slash at its end.
	PublicURL string
}

// Token is one of [[api.tokens]].
type Token struct {
	Name   string
	Token  secret.Ref
	Scopes []flow.Scope
	// Chains is nil unless the file names them.
	Chains []uint64
}

// ODIN is the [odin] table.
type ODIN struct {
	Dialect ODINDialect
	Senders []ODINSender
}

// ODINDialect says which clients the ODIN routes suit.
type ODINDialect string

// The specification's clients, or the reference gateway's.
const (
	DialectSpec    ODINDialect = "spec"
	DialectGateway ODINDialect = "gateway"
)

// ODINSender is one of [[odin.senders]].
type ODINSender struct {
	Key    ed25519.PublicKey
	Scopes []flow.Scope
}

// Alerts is the [alerts] table.
type Alerts struct {
	StalledAfter  time.Duration
	FinalityAfter time.Duration
}

// Store is the [store] table.
type Store struct {
	Postgres  secret.Ref // empty: bbolt in DataDir
	Name      string     // of this deployment, in a shared database
	Retention time.Duration
}

// Load reads and checks the file at path. If there is none, the error matches
// [fs.ErrNotExist].
func Load(path string) (*Config, error) {
	text, err := textfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("config %s: %w; name another with --config", path, fs.ErrNotExist)
	}
	if err != nil {
		return nil, fmt.Errorf("config: %w", err)
	}
	return parse(path, text, textfile.Read)
}

// LoadDraft is [Load] as if file, which is the main config or a chain's, held text. It need not exist.
func LoadDraft(path, file, text string) (*Config, error) {
	read := func(name string) (string, error) {
		if filepath.Clean(name) == filepath.Clean(file) {
			return textfile.Decode([]byte(text))
		}
		return textfile.Read(name)
	}
	main, err := read(path)
	if err != nil {
		return nil, fmt.Errorf("config: %w", err)
	}
	return parse(path, main, read)
}

// parse takes a function that reads the further chains' files.
func parse(path, text string, read func(path string) (string, error)) (*Config, error) {
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	config := &Config{File: path, Dir: dir}
	var ofOthers error
	err = settings.Read(path, text, func(root *settings.Table) { ofOthers = config.read(root, read) })
	if err := errors.Join(err, ofOthers); err != nil {
		return nil, err
	}
	return config, nil
}
