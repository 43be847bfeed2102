package daemon

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/store"
)

const noteFile = "sigrelay.note.json"

// note is what data_dir remembers beside the database. A restore replaces the database and not the
// note, which so can tell of a receipt key that has come back. And Check can read it while a daemon
// has the database locked. It holds no secret, and losing it costs only those findings.
type note struct {
	Identity store.Identity `json:"identity"`
	// Others are the identities of the store's further chains.
	Others             []store.Identity `json:"others,omitempty"`
	ReceiptKey         string           `json:"receiptKey"`
	RetiredReceiptKeys []string         `json:"retiredReceiptKeys,omitempty"`
}

// noting keeps a rotation and a start from writing the note at once.
var noting sync.Mutex

// readNote returns the zero note if there is none to be read.
func readNote(dataDir string) (n note) {
	text, err := os.ReadFile(filepath.Join(dataDir, noteFile))
	if err != nil || json.Unmarshal(text, &n) != nil {
		return note{}
	}
	return n
}

func (d *deployment) updateNote(ctx context.Context) {
	noting.Lock()
	defer noting.Unlock()
	n := readNote(d.cfg.DataDir)
	err := d.fence.View(context.WithoutCancel(ctx), func(tx store.Tx) error {
		n.Identity, n.ReceiptKey = store.IdentityIn(tx), d.trail.Signer().KID().String()
		n.Others = nil
		for _, id := range d.stored.Others {
			n.Others = append(n.Others, store.IdentityIn(d.stored.Tx(tx, id)))
		}
		if slices.Contains(n.RetiredReceiptKeys, n.ReceiptKey) {
			return nil // A key that has come back by mistake retires no other.
		}
		for kid := range audit.KeysIn(tx) {
			if kid != n.ReceiptKey && !slices.Contains(n.RetiredReceiptKeys, kid) {
				n.RetiredReceiptKeys = append(n.RetiredReceiptKeys, kid)
			}
		}
		return nil
	})
	if err == nil {
		err = n.write(d.cfg.DataDir)
	}
	if err != nil {
		d.options.Log.Warn("could not write "+noteFile+" in data_dir, so a restore may bring back a retired receipt key unnoticed", "error", err)
	}
}

// admits is [chainsFor] for a store that a daemon has locked.
func (n note) admits(main *config.Config) (faults error) {
	for _, cfg := range main.Chains() {
		known := n.Identity
		if i := slices.IndexFunc(n.Others, func(id store.Identity) bool { return id.ChainID == cfg.Chain.ID }); i >= 0 {
			known = n.Others[i]
		}
		if cfg == main || known.ChainID == cfg.Chain.ID {
			faults = errors.Join(faults, cfg.About(known.Admits(identityOf(cfg))))
		}
	}
	return faults
}

func (n note) write(dataDir string) error {
	draft, err := privatefile.Draft(dataDir, func(to io.Writer) error { return json.NewEncoder(to).Encode(n) })
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	return privatefile.Publish(draft, filepath.Join(dataDir, noteFile))
}

// retiredKey returns a warning if the receipt key of that id had been replaced by another.
func retiredKey(cfg *config.Config, kid string) []check.Finding {
	if !slices.Contains(readNote(cfg.DataDir).RetiredReceiptKeys, kid) {
		return nil
	}
	cause, fix := "a restored backup has brought it back", "run `sigrelay receipts rotate` once the daemon runs"
	if cfg.Keys.Receipts != "" {
		cause, fix = "keys.receipts names it again", "set keys.receipts to the newest seed, or to a new one"
	}
	return []check.Finding{{Level: check.Warning, Topic: "keys.receipts", Message: "the receipt key " + kid + " was retired, and " + cause, Fix: fix}}
}

// RestoredKey returns a warning if a daemon on this store would sign receipts with a stored key that was retired.
func RestoredKey(cfg *config.Config, tx store.Tx) []check.Finding {
	if cfg.Keys.Receipts != "" {
		return nil
	}
	return retiredKey(cfg, audit.StoredKID(tx))
}

func (d *deployment) warnOfRetiredKey() {
	for _, finding := range retiredKey(d.cfg, d.trail.Signer().KID().String()) {
		d.options.Log.Warn(finding.Message, "topic", finding.Topic, "fix", finding.Fix)
	}
}
