package config

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/keystore"
)

const firstKeyPause, longestKeyPause = 250 * time.Millisecond, 10 * time.Second

// Signers are the opened keys.
type Signers struct {
	// Roles lacks those that are not set.
	Roles   map[flow.Role]keystore.Signer
	Senders []keystore.Signer
}

// OpenKeys opens every key of [keys], and reports all that fail.
func (c *Config) OpenKeys() (Signers, error) {
	ring := c.newKeyring()
	signers := Signers{Roles: map[flow.Role]keystore.Signer{}}
	for _, role := range c.Roles() {
		if key := ring.open(role.Topic(), c.Keys.Roles[role]); key != nil {
			signers.Roles[role] = key
		}
	}
	for i, ref := range c.Keys.Senders {
		name := settings.Indexed("keys.senders", i)
		sender := ring.open(name, ref)
		if sender == nil {
			continue
		}
		// Two senders with one account would fight over its nonces.
		if slices.ContainsFunc(signers.Senders, func(s keystore.Signer) bool { return s.Address() == sender.Address() }) {
			ring.errs = append(ring.errs, fmt.Errorf("%s: account %s is already a sender; list each account once", name, sender.Address()))
		}
		signers.Senders = append(signers.Senders, sender)
	}
	if err := errors.Join(ring.errs...); err != nil {
		return Signers{}, err
	}
	return signers, nil
}

// OpenKey opens a key that is set outside [keys].
func (c *Config) OpenKey(ref string) (keystore.Signer, error) {
	return c.openKey(ref, c.KeyOptions())
}

// KeyOptions returns what [keystore.Open] needs of the config.
func (c *Config) KeyOptions() keystore.Options {
	return keystore.Options{Dir: c.Dir, Password: c.Password, TLS: c.Keys.signerTLS}
}

// WaitingForKeys returns a copy that waits for KMS, until ctx ends, where the original would
// fail to open a key because KMS is away or throttles.
func (c Config) WaitingForKeys(ctx context.Context, log *slog.Logger) *Config {
	c.keyOpener = func(ref string, options keystore.Options) (keystore.Signer, error) {
		for pause := firstKeyPause; ctx.Err() == nil; pause = min(2*pause, longestKeyPause) {
			key, err := keystore.Open(ref, options)
			if !errors.Is(err, keystore.ErrUnavailable) {
				return key, err
			}
			log.Warn("waiting for KMS; the API does not listen until every key's address is known", "error", err)
			select {
			case <-ctx.Done():
			case <-time.After(pause):
			}
		}
		return nil, ctx.Err()
	}
	return &c
}

// KMSKeys holds opened keys by their references.
type KMSKeys map[string]keystore.Signer

// KeepingKMSKeys returns a copy that adds the KMS keys which it opens to known. If KMS will not
// open one that is there, it warns and takes that: the fault is not the file's.
func (c *Config) KeepingKMSKeys(known KMSKeys, warn func(error)) *Config {
	keeping := *c
	keeping.keyOpener = func(ref string, options keystore.Options) (keystore.Signer, error) {
		key, err := c.openKey(ref, options)
		if err != nil && known[ref] != nil {
			warn(err)
			return known[ref], nil
		}
		if err == nil && strings.HasPrefix(ref, "awskms:") {
			known[ref] = key
		}
		return key, err
	}
	return &keeping
}

func (c *Config) openKey(ref string, options keystore.Options) (keystore.Signer, error) {
	if c.keyOpener != nil {
		return c.keyOpener(ref, options)
	}
	return keystore.Open(ref, options)
}

// Password returns the password for encrypted key files.
func (c *Config) Password() (string, error) {
	if c.Keys.Password == "" && c.main != nil {
		return c.main.Password()
	}
	if c.Keys.Password == "" {
		return "", fmt.Errorf(`%w; add password = "env:SIGRELAY_PASSWORD" under [keys]`, keystore.ErrNoPassword)
	}
	password, err := c.Keys.Password.ReadPassword(c.Dir)
	if err != nil {
		return "", fmt.Errorf("keys.password: %w", err)
	}
	return password, nil
}

// keyring opens each key once, and so reports its fault once.
type keyring struct {
	config  *Config
	options keystore.Options
	opened  map[string]keystore.Signer // nil for one that failed
	errs    []error
}

func (c *Config) newKeyring() *keyring {
	options := c.KeyOptions()
	options.Password = sync.OnceValues(options.Password)
	return &keyring{config: c, options: options, opened: map[string]keystore.Signer{}}
}

func (r *keyring) open(name, ref string) keystore.Signer {
	if ref == "" {
		return nil
	}
	identity := ref
	if path, ok := strings.CutPrefix(ref, "keystore:"); ok {
		identity = "keystore:" + secret.Path(r.options.Dir, path)
	}
	if signer, seen := r.opened[identity]; seen {
		return signer
	}
	signer, err := r.config.openKey(ref, r.options)
	if errors.Is(err, keystore.ErrWrongPassword) {
		err = fmt.Errorf("%w; check keys.password", err)
	}
	if err != nil {
		r.errs = append(r.errs, fmt.Errorf("%s: %w", name, err))
	}
	r.opened[identity] = signer
	return signer
}

// SecretFiles returns the files that hold the config's tokens, keys and other secrets, except those of flows' own keys.
func (c *Config) SecretFiles() (paths []string) {
	refs := slices.Concat(c.Keys.Senders, slices.Sorted(maps.Values(c.Keys.Roles)), c.Chain.RPC, []string{string(c.Keys.Password), string(c.Keys.Receipts)})
	paths = []string{c.Keys.TLSCert, c.Keys.TLSKey, c.Keys.TLSCA}
	if c.main == nil {
		for _, token := range slices.Backward(c.API.Tokens) {
			refs = slices.Insert(refs, 0, string(token.Token))
		}
		for _, hook := range c.Webhooks {
			refs = append(refs, string(hook.URL), string(hook.Secret))
		}
		refs, paths = append(refs, string(c.Store.Postgres)), append(paths, c.API.TLSCert, c.API.TLSKey)
	}
	return slices.DeleteFunc(append(c.FilesOf(refs...), paths...), func(path string) bool { return path == "" })
}

// FilesOf returns the paths in those references that name a file.
func (c *Config) FilesOf(refs ...string) (paths []string) {
	for _, ref := range refs {
		if scheme, path, _ := strings.Cut(ref, ":"); scheme == "file" || scheme == "keystore" {
			paths = append(paths, secret.Path(c.Dir, path))
		}
	}
	return paths
}
