package config

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
)

const onlyInMain = "is shared by all chains, so it is set only in the main config; remove it here"

// Root returns the main config.
func (c *Config) Root() *Config { return cmp.Or(c.main, c) }

// Chains returns the config of each chain, the main one first.
func (c *Config) Chains() []*Config { return append([]*Config{c.Root()}, c.Root().Others...) }

// ChainIDs returns the ids of [Config.Chains].
func (c *Config) ChainIDs() (ids []uint64) {
	for _, chain := range c.Chains() {
		ids = append(ids, chain.Chain.ID)
	}
	return ids
}

// OnChain returns the config of one of the chains.
func (c *Config) OnChain(id uint64) (*Config, error) {
	for _, chain := range c.Chains() {
		if chain.Chain.ID == id {
			return chain, nil
		}
	}
	return nil, fmt.Errorf("%s has no chain %d; it has %v", c.Root().File, id, c.ChainIDs())
}

// About has an error name this config's chain, if there are several.
func (c *Config) About(err error) error {
	if err == nil || len(c.Chains()) == 1 {
		return err
	}
	return fmt.Errorf("chain %d: %w", c.Chain.ID, err)
}

// RotationFile returns the path of the journal that a rotation of a role's key keeps.
func (c *Config) RotationFile(role string) string {
	return filepath.Join(c.Dir, filepath.Base(c.File)+".rotating-"+role)
}

func (c *Config) readOthers(root *settings.Table, readFile func(path string) (string, error)) (faults error) {
	for _, entry := range root.Get("chains").List() {
		written := entry.Text("")
		if written == "" {
			entry.Fail(`must be the path of a chain's file, such as "polygon.toml"`)
			continue
		}
		other := &Config{File: secret.Path(filepath.Dir(c.File), written), Dir: filepath.Dir(secret.Path(c.Dir, written)), main: c}
		text, err := readFile(other.File)
		if err != nil {
			entry.Fail("%v", err)
			continue
		}
		err = settings.Read(other.File, text, func(own *settings.Table) {
			own.Inherit(root, onlyInMain, "data_dir", "chains", "store", "api", "odin", "webhooks", "alerts", "escrow")
			if other.readOwn(own); other.Keys.Receipts != "" {
				own.Table("keys").Get("receipts").Fail(onlyInMain)
			}
			if twin, err := c.OnChain(other.Chain.ID); err == nil && other.Chain.ID != 0 {
				own.Table("chain").Get("id").Fail("is also the chain of %s; give each chain one file", twin.File)
			}
		})
		c.Others, c.OtherFiles, faults = append(c.Others, other), append(c.OtherFiles, written), errors.Join(faults, err)
	}
	return faults
}
