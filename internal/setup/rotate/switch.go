package rotate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/keystore"
)

const drainPoll = 250 * time.Millisecond

// refs returns what the role's setting holds.
func (r *rotation) refs() []string {
	for role, ref := range r.Config.Keys.Roles {
		if role.Setting == string(r.Role) {
			return []string{ref}
		}
	}
	if r.Role == Sender {
		return slices.Clone(r.Config.Keys.Senders)
	}
	return nil
}

func (r *rotation) switched() bool { return slices.Contains(r.refs(), r.journal.NewRef) }

// keepsOldKey reports whether the old key stays in the config, to revoke its own attestations.
func (r *rotation) keepsOldKey() bool {
	if r.Role != roles.Issuer || r.Stolen {
		return false
	}
	_, err := r.oldKey()
	return err == nil || errors.Is(err, keystore.ErrUnavailable)
}

func (r *rotation) edits(keepOld bool) ([]configedit.Setting, error) {
	refs, j := r.refs(), r.journal
	if i := slices.Index(refs, j.OldRef); i >= 0 {
		refs[i] = j.NewRef
	} else if !r.switched() {
		return nil, fmt.Errorf("the config has neither the old key nor the new one: put the old one back, or give up this rotation by deleting %s", r.journalPath())
	}
	if r.Role == Sender {
		return []configedit.Setting{{Table: "keys", Name: "senders", Value: configedit.List(refs...)}}, nil
	}
	edits := []configedit.Setting{{Table: "keys", Name: string(r.Role), Value: configedit.Quote(j.NewRef)}}
	for _, f := range r.Config.Flows {
		options, ok := f.Settings.(attest.Options)
		if !ok || r.Role != roles.Issuer || slices.Contains(options.FormerRefs, j.OldRef) == keepOld {
			continue
		}
		former := slices.DeleteFunc(slices.Clone(options.FormerRefs), func(ref string) bool { return ref == j.OldRef })
		if keepOld {
			former = append(former, j.OldRef)
		}
		edits = append(edits, configedit.Setting{Table: "keys", Name: attest.FormerIssuers, Value: configedit.List(former...)})
	}
	return edits, nil
}

func (r *rotation) switchOver(ctx context.Context) error {
	edits, err := r.edits(r.keepsOldKey())
	if err == nil {
		err = configedit.SetIn(r.Config, edits...)
	}
	var edited *config.Config
	if err == nil {
		edited, err = config.Load(r.Config.Root().File)
	}
	if err == nil {
		r.Config, err = edited.OnChain(r.Config.Chain.ID)
	}
	if err != nil {
		return err
	}
	r.result.Switched = true
	r.Progress("%s has the new key.", r.Config.File)
	daemon, err := r.Daemon()
	if err != nil {
		return err
	}
	reloaded, err := daemon.Reload(ctx)
	if errors.Is(err, client.ErrNotRunning) {
		if err = r.requireNoLeader(ctx, err); err == nil {
			r.note("No daemon is running. It will use the new key when it starts.")
		}
		return err
	} else if err != nil {
		return fmt.Errorf("the daemon still has the old key, since it did not reload: %w", err)
	}
	if len(reloaded.NeedRestart) > 0 {
		r.note("The config has other changes, which need a restart: %s.", strings.Join(reloaded.NeedRestart, ", "))
	}
	status, err := daemon.Status(ctx)
	if err != nil {
		return err
	}
	if r.needsGas() && !slices.ContainsFunc(status.Senders, func(s client.Sender) bool { return common.HexToAddress(string(s.Address)) == r.result.New }) {
		return fmt.Errorf("the daemon has reloaded, and does not have the new key: its config is not %s", r.Config.File)
	}
	r.result.Reloaded = true
	r.Progress("The daemon has reloaded.")
	return nil
}

// drain waits for the transactions that were under way at the switch. What is not sent yet
// needs no wait, and what outlasts it is not lost: the daemon signs it again with the new key.
func (r *rotation) drain(ctx context.Context) error {
	if r.singleSigner() {
		return nil
	}
	waiting, stop := context.WithTimeout(ctx, r.Patience)
	defer stop()
	var err error
	if r.result.Reloaded {
		err = r.awaitSentIntents(waiting)
	}
	if err == nil && !r.keepsOldKey() {
		err = r.Node.AwaitIdle(waiting, r.result.Old, func() { r.Progress("Waiting for the old key's own transactions.") })
	}
	if err != nil && waiting.Err() != nil && ctx.Err() == nil {
		r.note("Some of the old key's work was still unmined after %s. The daemon finishes it with the new key.", r.Patience)
		return nil
	}
	return err
}

func (r *rotation) awaitSentIntents(ctx context.Context) error {
	daemon, err := r.Daemon()
	if err != nil {
		return err
	}
	var awaited map[string]bool
	for first := true; ; first = false {
		sent, err := daemon.Intents(ctx, client.IntentFilter{State: client.Sent}, client.Paging{})
		if err != nil {
			return err
		}
		still := map[string]bool{}
		for _, in := range sent.Intents {
			if awaited[in.ID] || first && r.mayHaveSigned(intent.Kind(in.Kind)) {
				still[in.ID] = true
			}
		}
		if awaited = still; len(awaited) == 0 {
			return nil
		}
		if first {
			r.Progress("Waiting up to %s for %d intents that are under way.", r.Patience, len(awaited))
		}
		select {
		case <-time.After(drainPoll):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (r *rotation) mayHaveSigned(kind intent.Kind) bool {
	return r.Role == Sender || slices.ContainsFunc(r.Config.Flows, func(f config.Flow) bool {
		return slices.Contains(f.Kinds, kind) && slices.ContainsFunc(f.Roles, func(role flow.Role) bool { return role.Setting == string(r.Role) })
	})
}
