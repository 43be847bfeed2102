package store

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// format is the version of the buckets and records that this build writes.
const format = 6

// Identity is the deployment that a database's contents are about.
type Identity struct {
	ChainID uint64 `json:"chainId"`
	// Contracts is keyed by the name of each address's setting. A zero
	// address counts as absent.
	Contracts map[string]common.Address `json:"contracts"`
}

const (
	formatCell   Cell[uint64]   = "store.format"
	identityCell Cell[Identity] = "store.identity"
)

// Claim records the format and identity in a new database, and refuses one of
// a newer format, of another chain, or with another address for a contract, and
// one that an interrupted [Copy] left.
// Contracts may be added and left out; one left out is still remembered.
func Claim(ctx context.Context, s Store, id Identity) error {
	return s.Update(ctx, func(tx Tx) error { return ClaimIn(tx, id) })
}

// ClaimIn is [Claim] inside a transaction.
func ClaimIn(tx Tx, id Identity) error {
	merged, err := admit(tx, id)
	if err == nil {
		formatCell.Put(tx, format)
		identityCell.Put(tx, merged)
	}
	return err
}

// Migrations are one package's steps, each under the format that it upgrades from.
// A step must accept records that an earlier one has already saved with today's code.
// From format 6 on a store may have several chains, so a later step must range over [EveryChain].
type Migrations map[uint64]func(Tx)

// Migrate brings a database up to date, format by format, in one transaction. The
// steps run on a new database too, which has no format until then.
func Migrate(ctx context.Context, s Store, packages ...Migrations) error {
	return s.Update(ctx, func(tx Tx) error {
		for from, _ := formatCell.Get(tx); from < format; from++ {
			for _, steps := range packages {
				if step := steps[from]; step != nil {
					step(tx)
				}
			}
			formatCell.Put(tx, from+1)
		}
		return nil
	})
}

// HasFormat reports whether the database has that format, or a newer one.
func HasFormat(tx Tx, wanted uint64) bool {
	found, _ := formatCell.Get(tx)
	return found >= wanted
}

// Admits returns the error that [Claim] would, and records nothing.
func Admits(ctx context.Context, s Store, id Identity) error {
	return s.View(ctx, func(tx Tx) error { return AdmitsIn(tx, id) })
}

// AdmitsIn is [Admits] inside a transaction.
func AdmitsIn(tx Tx, id Identity) error {
	_, err := admit(tx, id)
	return err
}

// Claimed reports whether a daemon has ever worked on the store.
func Claimed(tx Tx) bool {
	_, ok := identityCell.Get(tx)
	return ok
}

// IdentityIn returns the identity that the store has recorded, or the zero one.
func IdentityIn(tx Tx) Identity {
	known, _ := identityCell.Get(tx)
	return known
}

// Adopt records an identity in place of one with other contracts. The caller sees to the
// records that depended on those.
func Adopt(tx Tx, id Identity) { identityCell.Put(tx, IdentityIn(tx).with(id)) }

// IdentityBuckets are all that [ChainsIn], [Admits] and [Claimed] read for some chains.
func IdentityBuckets(chains ...uint64) []Bucket {
	buckets := []Bucket{Bucket(formatCell), Bucket(identityCell), Bucket(copyingCell), Bucket(chainsCell)}
	for _, id := range chains {
		buckets = append(buckets, prefixOf(id)+Bucket(identityCell))
	}
	return buckets
}

func admit(tx Tx, id Identity) (merged Identity, err error) {
	if err := Whole(tx); err != nil {
		return Identity{}, err
	}
	if found, _ := formatCell.Get(tx); found > format {
		return Identity{}, fmt.Errorf("the database has format %d, and this sigrelay reads up to format %d; upgrade sigrelay", found, format)
	}
	known, ok := identityCell.Get(tx)
	if !ok {
		known = Identity{ChainID: id.ChainID}
	}
	return known.with(id), known.Admits(id)
}

// Admits returns why a database of this identity cannot serve the wanted one, a line for each cause.
func (id Identity) Admits(wanted Identity) error {
	if id.ChainID != wanted.ChainID {
		return fmt.Errorf("the database belongs to chain %d, but chain.id is %d; correct the setting, or set another data_dir", id.ChainID, wanted.ChainID)
	}
	var faults []error
	for _, name := range id.Replaced(wanted) {
		faults = append(faults, fmt.Errorf(
			"the database belongs to the %s at %s, but the config has %s; correct the setting, or run `sigrelay db adopt` if the contract was replaced",
			name, id.Contracts[name], wanted.Contracts[name]))
	}
	return errors.Join(faults...)
}

// Replaced returns, in order, the contracts for which wanted has another address.
func (id Identity) Replaced(wanted Identity) (names []string) {
	for name, address := range id.with(wanted).Contracts {
		if known := id.Contracts[name]; known != (common.Address{}) && known != address {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// with returns the identity with every address that wanted sets.
func (id Identity) with(wanted Identity) Identity {
	contracts := map[string]common.Address{}
	maps.Copy(contracts, id.Contracts)
	for name, address := range wanted.Contracts {
		if address != (common.Address{}) {
			contracts[name] = address
		}
	}
	return Identity{ChainID: id.ChainID, Contracts: contracts}
}
