package flow

import (
	"context"
	"log/slog"
	"net/http"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// Description is all that the daemon knows of a flow before it reads the config.
// The config, the API, the checks, the alerts and the store's upkeep range over
// the descriptions, and name no flow.
type Description struct {
	Name  string
	Kinds []intent.Kind
	// MoneyKinds are those that a person must approve after a restore. Isolated intents always are.
	MoneyKinds []intent.Kind
	// Contracts and Roles are its settings in [contracts] and [keys].
	Contracts []Contract
	Roles     []Role
	Scopes    []Scope
	// Grants are the roles that other keys can hold beside the config's.
	Grants []Grant
	// Alerts are those that it raises, with the level at which each is logged.
	Alerts map[AlertName]slog.Level
	// HeldAlerts replace alert.held for some of its kinds.
	HeldAlerts map[intent.Kind]AlertName
	// Events are the other types of webhook message that it publishes.
	Events []string
	// ABIs name the custom errors that its calls may revert with.
	ABIs []string
	// OpenAPI describes its routes, in YAML.
	OpenAPI []byte

	// AlwaysConnected keeps it at work while it is off, on what it stored while it was on.
	AlwaysConnected bool

	// Configure reads its other settings. Relative paths start at dir.
	Configure func(root *settings.Table, dir string) Settings
	// Link replaces Configure for a flow whose settings name those of earlier flows.
	Link func(root *settings.Table, earlier []Settings) Settings

	// The rest look after its stored records, also while it is off. Each may be nil.

	// Shared are its buckets that belong to the business, and so to every chain of a store.
	Shared []store.Bucket
	// Import takes from another daemon's store what must never be used twice, and returns how many such records were new.
	Import func(to, from store.Tx) int
	// Migrations bring them up from older formats.
	Migrations store.Migrations
	// Adopt deals with those that depended on a contract which has been replaced, and says what it keeps.
	Adopt func(context.Context, *Adoption) error
	// Books are its sales, for the export.
	Books Books
	// Restored is told that the store is an old copy, which has lost whatever came after.
	Restored func(store.Tx)
	// CheckStore returns the ways in which they break its invariants.
	CheckStore func(store.Tx) []error
	// Prune forgets up to limit that were finished before cutoff, and returns how many.
	Prune func(tx store.Tx, cutoff time.Time, limit int) int
	// MustKeep saves one of its finished intents from retention.
	MustKeep func(*intent.Intent) bool
	// Failures returns up to limit subjects that it cannot serve.
	Failures func(tx store.Tx, limit int) []client.FailingSubject
}

// Contract is a setting in [contracts].
type Contract struct {
	Setting string
	// Kind is what should be at the address, with its article: "a Multicall3".
	Kind string
	// Unbound is set if no stored record depends on the address, so that it may change.
	Unbound bool
}

// At returns the contract as the checks want it.
func (c Contract) At(address common.Address) check.Contract {
	return check.Contract{Topic: "contracts." + c.Setting, Kind: c.Kind, Address: address}
}

// Addresses holds the contracts that are set.
type Addresses map[Contract]common.Address

// Role is a setting in [keys].
type Role struct {
	Setting string
	// Sends names the calls that the key itself must send to SendsTo, if any, and so pay for.
	Sends   string
	SendsTo Contract
	// OneChain is set if its signatures name no chain, so that two chains must not share the key.
	OneChain bool
	// LocalBecause, if set, is why a remote signer will not do.
	LocalBecause string
}

// Topic returns the setting's full name.
func (r Role) Topic() string { return "keys." + r.Setting }

// Settings are what the config file says of one flow. They hold no secret.
type Settings interface {
	// Open adds what the file only points to. It asks no node.
	Open(Environment) (Instance, error)
}

// Refiner is [Settings] that add to a copy of their flow's description, such as a scope for each entry.
type Refiner interface{ Refine(*Description) }

// Environment is what flows share of the config, with the keys opened.
type Environment struct {
	ChainID   uint64
	Contracts Addresses
	// Keys lacks the roles that are not set.
	Keys map[Role]keystore.Signer
	// Senders are the accounts that pay for gas.
	Senders []common.Address
	// Multicall is the address that batches would go through, or zero.
	Multicall common.Address
	// OpenKey opens a key that is set outside [keys].
	OpenKey   func(ref string) (keystore.Signer, error)
	LookupEnv func(string) (string, bool)
	// TokenScopes holds the scopes of each API token, by its name.
	TokenScopes map[string][]Scope
	CORSOrigins []string
	// Earlier are the flows that were opened before this one, and Accounts are their keys.
	Earlier  []Instance
	Accounts []Account
}

// Find returns the flow of one type among settings or instances.
func Find[Wanted, Any any](all []Any) (wanted Wanted) {
	for _, one := range all {
		if found, ok := any(one).(Wanted); ok {
			return found
		}
	}
	return wanted
}

// Instance is a flow as it is configured.
type Instance interface {
	// Needs names the settings without which the flow is off. It is empty if the flow is on.
	Needs() string
	// Check compares its settings with the chain, whether it is on or off.
	Check(context.Context, *check.Checker)
	// Build returns the flow's work. It starts nothing and registers nothing.
	Build(Parts) Service
}

// KeyHolder is an [Instance] that has opened keys of its own.
type KeyHolder interface{ Accounts() []Account }

// Account is a key that is set.
type Account struct {
	// Topic is its setting, and Ref that setting's value.
	Topic, Ref    string
	Key           keystore.Signer
	SignsPayloads bool
	// Sends says what it pays gas for. It is empty if the key only signs.
	Sends string
	// PaysCoin is set if callers can have it pay out the chain's coin.
	PaysCoin bool
}

// Service is what a flow does. While the flow is off, only its Mount and its open
// routes are served, and its other routes say which settings it needs.
type Service struct {
	// Preparers say what to send for each kind of intent.
	Preparers map[intent.Kind]relayer.Flow
	Routes    []Route
	// Relays are the payloads that it takes from POST /v1/relay.
	Relays []RelayType

	// The rest may be nil.

	// Handler is given the logs, and Observer every change of any intent.
	Handler  watcher.Handler
	Observer intent.Observer
	// Resume runs once in each run of the daemon, before the watcher and the relayer start.
	Resume func(store.Tx)
	// Prime runs after Resume, once the node answers and before the watcher starts. It is tried until it succeeds.
	Prime func(context.Context) error
	// Conditions returns the lasting alerts that hold now. Each is raised once, and resolved when it has ended.
	Conditions func(store.Tx) []Alert
	// Run does its background work until the context ends.
	Run func(context.Context)
	// Mount adds routes in another protocol's own dialect, which guard themselves.
	Mount func(*http.ServeMux, Guard)
	// Summarize says what one of its intents asks for, also while the flow is off.
	Summarize intent.Summarizer
	// Search looks for a person's text among its own records.
	Search func(tx store.Tx, text string) Found
	// Reviewer replaces [Withdraw] for its intents.
	Reviewer Reviewer
	// PruneIdle forgets up to limit unfinished records that its own settings let go, and returns how many.
	PruneIdle func(tx store.Tx, limit int) int
	// Expire forgets what cannot be found within one transaction. It runs after each round of pruning.
	Expire func(context.Context) error
	// Close ends the connections that its Mount has taken over from the server.
	Close func()
}

// Found is what a flow knows by some text: intents, and perhaps one of its contract's records.
type Found struct {
	Intents  []intent.ID
	ObjectID common.Hash
}
