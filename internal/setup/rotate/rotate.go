// Package rotate replaces one of a config's keys: in the contracts, the config and the running daemon.
//
// A journal beside the config names the two keys before anything changes. Every step looks
// at what is still to do, so running a rotation again finishes it.
package rotate

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/keystore"
)

// Sender stands for one of keys.senders, which no contract knows of.
const Sender roles.Role = "sender"

// Roles lists those whose key can be rotated.
var Roles = []roles.Role{roles.Oracle, roles.Issuer, roles.Payments, roles.Pricing, Sender}

var none common.Address

// Options say which key to replace, and how.
type Options struct {
	Role roles.Role
	// Old chooses among the senders, or names a key that can no longer be read.
	Old common.Address
	// New refers to the new key. If it is empty, one is made.
	New      string
	LightKDF bool
	// Stolen withdraws the old key's role first, and waits for nothing.
	Stolen bool
	// Patience bounds the wait for what the old key has signed.
	Patience time.Duration

	Config *config.Config
	Node   *transact.Client
	// Owner makes the calls, and pays the new key's gas. It may be nil.
	Owner    keystore.Signer
	Daemon   func() (*client.Client, error)
	Progress func(format string, args ...any)
}

// Result is how far a rotation has got.
type Result struct {
	Role roles.Role     `json:"role"`
	Old  common.Address `json:"old"`
	New  common.Address `json:"new"`
	// Done is false while calls are left.
	Done bool `json:"done"`
	// Switched is set once the config has the new key, and Reloaded once a running daemon has.
	Switched bool `json:"switched"`
	Reloaded bool `json:"reloaded"`
	roles.Outcome
	Swept *Swept   `json:"swept,omitempty"`
	Notes []string `json:"notes"`
}

type rotation struct {
	Options
	contracts roles.Contracts
	caller    *roles.Caller
	journal   journal
	oldKey    func() (keystore.Signer, error)
	result    Result
}

// Run begins a rotation, or goes on with the one that was begun. It ends early, with no
// error, if calls are left for somebody else to make.
func Run(ctx context.Context, options Options) (_ Result, err error) {
	r := &rotation{Options: options, contracts: roles.Contracts{Config: options.Config, Node: options.Node}}
	if err := r.begin(ctx); err != nil {
		return Result{}, err
	}
	r.result = Result{Role: r.Role, Old: r.journal.Old, Notes: []string{}}
	r.oldKey = sync.OnceValues(r.openOldKey)
	if r.caller, err = roles.NewCaller(ctx, r.Node, r.Owner, r.Progress); err == nil {
		err = r.run(ctx)
	}
	if r.result.Outcome = r.caller.Outcome; err != nil {
		return r.result, fmt.Errorf("%w\nThe rotation is not finished: run this command again", err)
	}
	if len(r.result.Left) == 0 {
		r.result.Done, err = true, os.Remove(r.journalPath())
		r.noteConsequences()
	}
	return r.result, err
}

func (r *rotation) run(ctx context.Context) error {
	// Each stage waits for the calls of the one before.
	stages := [][]func(context.Context) error{{r.takeNewKey, r.grant, r.fundEarly}, {r.switchOver, r.drain, r.withdraw}, {r.sweep, r.fundLate}}
	if r.Stolen {
		stages = [][]func(context.Context) error{{r.withdraw, r.takeNewKey, r.grant, r.fundEarly}, {r.switchOver, r.sweep, r.fundLate}}
	}
	for _, stage := range stages {
		for _, step := range stage {
			if err := step(ctx); err != nil {
				return err
			}
		}
		if len(r.caller.Left) > 0 {
			break
		}
	}
	return nil
}

// singleSigner reports whether one call both grants the role and withdraws it. The
// contract then does the waiting: see [roles.Grace].
func (r *rotation) singleSigner() bool { return r.Role == roles.Oracle || r.Role == roles.Pricing }

// onChain reports whether a contract knows of the role. A pricing key can do without one.
func (r *rotation) onChain() bool { return r.Role != Sender && r.contracts.Has(r.Role) }

func (r *rotation) grant(ctx context.Context) error {
	if !r.onChain() {
		return nil
	}
	calls, notes, err := r.contracts.Succeed(ctx, r.Role, roles.Succession{Old: r.result.Old, New: r.result.New, Stolen: r.Stolen})
	if err != nil {
		return err
	}
	r.result.Notes = append(r.result.Notes, notes...)
	return r.caller.Make(ctx, calls...)
}

func (r *rotation) withdraw(ctx context.Context) error {
	if !r.onChain() || r.singleSigner() {
		return nil
	}
	calls, err := r.contracts.Revoke(ctx, r.Role, r.result.Old)
	if err != nil {
		return err
	}
	return r.caller.Make(ctx, calls...)
}

func (r *rotation) openOldKey() (keystore.Signer, error) {
	key, err := r.Config.OpenKey(r.journal.OldRef)
	if err == nil && key.Address() != r.journal.Old {
		return nil, errors.New("it is now the key of another account")
	}
	return key, err
}

func (r *rotation) note(format string, args ...any) {
	r.result.Notes = append(r.result.Notes, fmt.Sprintf(format, args...))
}

func (r *rotation) noteConsequences() {
	switch {
	case r.singleSigner() && r.onChain() && !r.Stolen:
		r.note("The contract believes the old key for %.0f minutes from the change, so that what it has signed can land. `sigrelay roles revoke %s %s` ends that now.",
			roles.Grace.Minutes(), r.Role, r.result.Old)
	case r.Role == roles.Issuer && r.Stolen:
		r.note("The old key's attestations still count in scores, a thief's too, until the registry's admin revokes each. The daemon cannot revoke them. " +
			"Whoever has the old key can still revoke any of them, but can make no new one.")
	case r.Role == roles.Issuer && r.keepsOldKey():
		r.note("The old key's attestations count in scores as before. Only that key or the registry's admin can revoke them, " +
			"so it stays in keys.former_issuers, with its gas, and `sigrelay revoke` goes on working.")
	case r.Role == roles.Issuer:
		r.note("The old key's attestations count in scores as before. That key cannot be opened, so only the registry's admin can revoke them.")
	}
	if r.Role == roles.Pricing {
		r.note("Any other consumer that trusts the old key must be changed by its own owner.")
	}
	if others := r.settingsOf(r.result.Old); r.Stolen && len(others) > 0 {
		r.note("The stolen key is also %s: rotate that too.", others)
	}
	for _, chain := range r.Config.Chains() {
		for _, a := range keyfile.Accounts(chain) {
			if chain.Chain.ID != r.Config.Chain.ID && a.Key.Address() == r.result.Old {
				r.note("The old key is still %s of chain %d: rotate that too, with --chain %[2]d.", a.Topic, chain.Chain.ID)
			}
		}
	}
	if r.journal.NewRef != r.New {
		r.note("Back up the new key.")
	}
	if r.Config.Store.Postgres != "" {
		r.note("Give each standby the new key and config, and send it SIGHUP.")
	}
}
