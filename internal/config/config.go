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
	"github.com/sigrelay/sigrelay/internal/base/textfile"
)

// Config is a checked config file, with defaults filled in.
type Config struct {
	Dir     string // absolute folder of the file, where relative paths start
	DataDir string // absolute

	Chain     Chain
	Contracts Contracts
	Keys      Keys
	Relayer   Relayer
	Credit    Credit
	Escrow    Escrow
	API       API
	ODIN      ODIN
	Alerts    Alerts
	Webhooks  []Webhook
	Store     Store
}

// Chain is the [chain] table.
type Chain struct {
	ID            uint64
	RPC           []string // as written; see [Config.Endpoints]
	StartBlock    uint64
	Confirmations uint64
	Finality      Finality
	PollInterval  time.Duration
	Timeout       time.Duration
	// MaxCallsPerSecond is 0 if the limit is left to be found.
	MaxCallsPerSecond int
}

// Finality says which block can no longer change: the one that the node gives
// for Tag or, if that is empty, the one Depth blocks below the head.
type Finality struct {
	Tag   string
	Depth uint64
}

// Contracts is the [contracts] table. An address that is not set is zero.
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

// Keys is the [keys] table: references, not keys. See [Config.OpenKeys].
type Keys struct {
	Password secret.Ref
	Oracle   string
	Issuer   string
	Payments string
	Pricing  string
	Senders  []string
	Receipts secret.Ref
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

// Credit is the [credit] table.
type Credit struct {
	SweepInterval     time.Duration
	MaxCommitsPerHour int
	BorrowerInterval  time.Duration
	ReserveFor        time.Duration
	Heartbeat         time.Duration // zero is never
	TrackBorrowers    bool
	PublicSigner      bool
}

// Escrow is the [escrow] table.
type Escrow struct {
	AutoReleaseBelow uint8
	TradeWait        time.Duration
	Limits           EscrowLimits
}

// EscrowLimits bound what is released without a person. They are in paisa, and nil is no limit.
type EscrowLimits struct {
	UpTo, PerDay              *big.Int
	LowestPrice, HighestPrice *big.Int
	SecondApprovalAbove       *big.Int
}

// API is the [api] table.
type API struct {
	Listen               string
	TLSCert, TLSKey      string // absolute paths; both or neither
	Tokens               []Token
	MaxRequestsPerSecond int
	PublicPrice          bool
	CORSOrigins          []string
}

// Token is one of [[api.tokens]].
type Token struct {
	Name   string
	Token  secret.Ref
	Scopes []Scope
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
	Scopes []Scope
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
	return parse(path, text)
}

func parse(path, text string) (*Config, error) {
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	doc, err := parseDocument(path, text)
	if err != nil {
		return nil, err
	}
	config := readConfig(doc.root, dir)
	if err := doc.err(); err != nil {
		return nil, err
	}
	return config, nil
}
