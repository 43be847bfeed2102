package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/keystore"
)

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
	return keystore.Open(ref, keystore.Options{Dir: c.Dir, Password: c.Password})
}

// Password returns the password for encrypted key files.
func (c *Config) Password() (string, error) {
	if c.Keys.Password == "" {
		return "", fmt.Errorf(`%w; add password = "env:SIGRELAY_PASSWORD" under [keys]`, keystore.ErrNoPassword)
	}
	password, err := c.Keys.Password.ReadPassword(c.Dir)
	if err != nil {
		return "", fmt.Errorf("keys.password: %w", err)
	}
	return password, nil
}

// keyring opens each key once: decrypting a file takes about a second.
type keyring struct {
	options keystore.Options
	opened  map[string]keystore.Signer // nil for one that failed
	errs    []error
}

func (c *Config) newKeyring() *keyring {
	return &keyring{
		options: keystore.Options{Dir: c.Dir, Password: sync.OnceValues(c.Password)},
		opened:  map[string]keystore.Signer{},
	}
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
	signer, err := keystore.Open(ref, r.options)
	if errors.Is(err, keystore.ErrWrongPassword) {
		err = fmt.Errorf("%w; check keys.password", err)
	}
	if err != nil {
		r.errs = append(r.errs, fmt.Errorf("%s: %w", name, err))
	}
	r.opened[identity] = signer
	return signer
}
