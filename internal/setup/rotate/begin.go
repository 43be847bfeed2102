package rotate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/config/configedit"
	wiring "github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
)

func (r *rotation) journalPath() string { return r.Config.RotationFile(string(r.Role)) }

// begin reads the journal, or writes one once all that can be checked beforehand has passed.
func (r *rotation) begin(ctx context.Context) (err error) {
	if r.New, err = r.asInConfig(r.New); err != nil {
		return err
	}
	path, found := r.journalPath(), false
	if r.journal, found, err = readJournal(path); err != nil {
		return err
	}
	j := &r.journal
	if !found {
		if err := r.plan(ctx); err != nil {
			return err
		}
		return j.write(path, r.Config.File, true)
	}
	if j.ChainID != r.Config.Chain.ID || r.New != "" && r.New != j.NewRef || r.Old != none && r.Old != j.Old {
		return fmt.Errorf("a rotation of %s on chain %d is under way, with other keys or on another chain: finish it without --old and --new, or give it up by deleting %s",
			j.Old, j.ChainID, path)
	}
	if r.Stolen && !j.Stolen && r.Old == none && r.switched() {
		return fmt.Errorf("the rotation of %s is not finished, and the config has its successor already. If the older key is the stolen one, add --old %[1]s. "+
			"If the successor is, delete %s, run this command again, and then see `sigrelay roles list`", j.Old, path)
	}
	r.Progress("Going on with the rotation of %s.", j.Old)
	j.Stolen = j.Stolen || r.Stolen
	r.Stolen = j.Stolen
	return j.write(path, r.Config.File, false)
}

func (r *rotation) plan(ctx context.Context) (err error) {
	j := &r.journal
	*j = journal{ChainID: r.Config.Chain.ID, NewRef: r.New, Unmade: r.New == "", Stolen: r.Stolen}
	if j.OldRef, j.Old, err = r.chooseOld(); err != nil {
		return err
	}
	if r.singleSigner() && r.onChain() {
		signer, err := r.contracts.Signer(ctx, r.Role)
		if err != nil {
			return err
		}
		j.Old = cmp.Or(j.Old, signer) // The contract knows it even if the key is lost.
	}
	if j.Old == none {
		return fmt.Errorf("keys.%s cannot be read: give its address with --old", r.Role)
	}
	if j.Unmade {
		j.NewRef, err = r.nameNewKey()
	} else {
		_, err = r.openNewKey(ctx)
	}
	if err != nil {
		return err
	}
	edits, err := r.edits(false)
	if err == nil {
		err = configedit.Try(r.Config, edits...)
	}
	if err != nil || r.Stolen { // Nothing about the daemon may keep a stolen key in its role.
		return err
	}
	return r.tryDaemon(ctx)
}

// chooseOld returns a zero address for a role's key that cannot be read.
func (r *rotation) chooseOld() (ref string, address common.Address, err error) {
	accounts := slices.DeleteFunc(keyfile.Accounts(r.Config), func(a flow.Account) bool { return !r.isRotated(a) })
	var addresses []common.Address
	for _, a := range accounts {
		address := a.Key.Address()
		if address == none && len(accounts) == 1 {
			return a.Ref, r.Old, nil
		}
		if r.Old == none && len(accounts) == 1 || r.Old != none && r.Old == address {
			return a.Ref, address, nil
		}
		addresses = append(addresses, address)
	}
	if len(accounts) == 0 {
		return "", none, fmt.Errorf("the config has no %s key to replace", r.Role)
	}
	return "", none, fmt.Errorf("--old must name the key to replace, of %s", addresses)
}

// isRotated reports whether an account is in the role's setting.
func (r *rotation) isRotated(a flow.Account) bool {
	return a.Topic == "keys."+string(r.Role) || r.Role == Sender && strings.HasPrefix(a.Topic, "keys.senders")
}

// settingsOf returns the other settings in which the config has an account.
func (r *rotation) settingsOf(account common.Address) (topics []string) {
	for _, a := range keyfile.Accounts(r.Config) {
		if a.Key.Address() == account && (!r.isRotated(a) || a.Ref != r.journal.NewRef) {
			topics = append(topics, a.Topic)
		}
	}
	return topics
}

// nameNewKey puts it beside the old one.
func (r *rotation) nameNewKey() (string, error) {
	scheme, path, _ := strings.Cut(r.journal.OldRef, ":")
	switch scheme {
	case "keystore", "file":
	case "env":
		path = "keys/"
	default:
		return "", errors.New("the old key is not on this host, and a key file would be less safe: make a new key where that one is, and give it with --new. " +
			"`sigrelay roles revoke` stops a stolen issuer or payments key meanwhile")
	}
	if err := r.tryPassword(); err != nil {
		return "", fmt.Errorf("a new key file needs the daemon's password, or else give a key with --new: %w", err)
	}
	name := fmt.Sprintf("%s-%s.json", r.Role, time.Now().UTC().Format("20060102-150405.000"))
	return "keystore:" + filepath.Join(filepath.Dir(path), name), nil
}

// tryPassword opens one of the config's key files. Under a mistyped password, the
// new key would take the role and the gas, and nobody could open it.
func (r *rotation) tryPassword() error {
	for _, a := range keyfile.Accounts(r.Config) {
		if strings.HasPrefix(a.Ref, "keystore:") && a.Key.Address() != none {
			_, err := r.Config.OpenKey(a.Ref)
			return err
		}
	}
	_, err := r.Config.Password()
	return err
}

// asInConfig makes a path that starts at the working folder start at the config's.
func (r *rotation) asInConfig(ref string) (string, error) {
	scheme, path, _ := strings.Cut(ref, ":")
	if scheme != "keystore" && scheme != "file" || filepath.IsAbs(path) {
		return ref, nil
	}
	path, err := filepath.Abs(path)
	if within, failure := filepath.Rel(r.Config.Dir, path); failure == nil && filepath.IsLocal(within) {
		path = within
	}
	return scheme + ":" + path, err
}

// requireNoLeader is for when no daemon answers. One that leads from elsewhere would go on with a key that has lost its role.
func (r *rotation) requireNoLeader(ctx context.Context, silence error) error {
	if wiring.Leads(ctx, r.Config) {
		return fmt.Errorf("a daemon has the database, and must be told to reload: run this on its host, or give --url: %w", silence)
	}
	return nil
}

// tryDaemon sees that a daemon, if one runs, can be told to reload.
func (r *rotation) tryDaemon(ctx context.Context) error {
	daemon, err := r.Daemon()
	if err != nil {
		return err
	}
	status, err := daemon.Status(ctx)
	switch {
	case errors.Is(err, client.ErrNotRunning):
		return r.requireNoLeader(ctx, err)
	case err != nil:
		return err
	case status.ChainID != r.Config.Chain.ID:
		return fmt.Errorf("the daemon is on chain %d, and the config is for chain %d", status.ChainID, r.Config.Chain.ID)
	case !slices.Contains(status.Token.Scopes, string(flow.ScopeAdmin)):
		return fmt.Errorf("the token %q lacks the admin scope, which a reload needs: set SIGRELAY_TOKEN", status.Token.Name)
	}
	return nil
}
