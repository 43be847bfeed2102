package store

import (
	"context"
	"iter"
	"slices"
	"strconv"
)

const chainsCell Cell[Chains] = "store.chains"

// Chains are those that a store has ever served. Each has buckets of its own, so code that
// knows of one chain needs no change to run beside another. Some buckets are shared by all.
type Chains struct {
	// First has the buckets' plain names, as in a store of one chain. The others put their id in front.
	First  uint64   `json:"first"`
	Others []uint64 `json:"others,omitempty"`

	shared map[Bucket]bool
}

// ChainsIn returns a whole store's chains, which share the given buckets.
func ChainsIn(tx Tx, shared ...Bucket) Chains {
	c, _ := chainsCell.Get(tx)
	if Claimed(tx) {
		c.First = IdentityIn(tx).ChainID
	}
	c.shared = map[Bucket]bool{Bucket(formatCell): true, Bucket(copyingCell): true}
	for _, bucket := range shared {
		c.shared[bucket] = true
	}
	return c
}

// Serving returns the chains with a config's added. Its main chain must be among them
// already, unless no daemon has worked on the first: a mistyped id must not begin a new chain.
func (c Chains) Serving(tx Tx, main uint64, others ...uint64) (Chains, error) {
	switch {
	case slices.Contains(c.Others, main):
	case !Claimed(tx):
		c.First = main
	default:
		if err := (Identity{ChainID: c.First}).Admits(Identity{ChainID: main}); err != nil {
			return c, err
		}
	}
	for _, id := range others {
		if !c.Has(id) {
			c.Others = append(slices.Clip(c.Others), id)
		}
	}
	return c, nil
}

// Has reports whether a chain is among them.
func (c Chains) Has(id uint64) bool { return id == c.First || slices.Contains(c.Others, id) }

// Save records the chains in a whole store.
func (c Chains) Save(tx Tx) {
	if len(c.Others) > 0 {
		chainsCell.Put(tx, c)
	}
}

// Tx returns a whole store's transaction as one chain sees it.
func (c Chains) Tx(tx Tx, id uint64) Tx {
	scoped := &chainTx{Tx: tx, chains: &c, id: id}
	if id != c.First {
		scoped.prefix = prefixOf(id)
	}
	return scoped
}

func prefixOf(id uint64) Bucket { return Bucket(strconv.FormatUint(id, 10) + "/") }

// Store returns a whole store as one chain sees it.
func (c Chains) Store(db Store, id uint64) Store { return chainStore{db, c, id} }

// OfChain returns a whole store as one chain of a config sees it, for work that needs no shared bucket. It records nothing.
func OfChain(ctx context.Context, db Store, main, id uint64) (scoped Store, _ error) {
	err := db.View(ctx, func(tx Tx) error {
		chains, err := ChainsIn(tx).Serving(tx, main, id)
		if scoped = chains.Store(db, id); err != nil {
			return err
		}
		return AdmitsIn(chains.Tx(tx, id), Identity{ChainID: id})
	})
	return scoped, err
}

// ChainID returns the chain that a transaction is of, or 0 if it is of a whole store.
func ChainID(tx Tx) uint64 {
	if scoped, ok := tx.(*chainTx); ok {
		return scoped.id
	}
	return 0
}

// OnChain returns one chain's transaction as another chain sees it.
func OnChain(tx Tx, id uint64) Tx {
	if scoped, ok := tx.(*chainTx); ok && scoped.id != id {
		return scoped.chains.Tx(scoped.Tx, id)
	}
	return tx
}

// EveryChain yields one chain's transaction, and then the same as each other chain of the store
// sees it. That includes a chain which has left the config.
func EveryChain(tx Tx) iter.Seq[Tx] {
	return func(yield func(Tx) bool) {
		scoped, ok := tx.(*chainTx)
		if !yield(tx) || !ok || len(scoped.chains.Others) == 0 {
			return
		}
		for _, id := range append([]uint64{scoped.chains.First}, scoped.chains.Others...) {
			if id != scoped.id && !yield(OnChain(tx, id)) {
				return
			}
		}
	}
}

type chainStore struct {
	db     Store
	chains Chains
	id     uint64
}

func (s chainStore) View(ctx context.Context, fn func(Tx) error) error {
	return s.db.View(ctx, func(tx Tx) error { return fn(s.chains.Tx(tx, s.id)) })
}

func (s chainStore) Update(ctx context.Context, fn func(Tx) error) error {
	return s.db.Update(ctx, func(tx Tx) error { return fn(s.chains.Tx(tx, s.id)) })
}

// chainTx renames the buckets that it reads and writes. Its Buckets are still the whole store's.
type chainTx struct {
	Tx
	chains *Chains
	id     uint64
	prefix Bucket
}

func (t *chainTx) name(bucket Bucket) Bucket {
	if t.prefix == "" || t.chains.shared[bucket] {
		return bucket
	}
	return t.prefix + bucket
}

func (t *chainTx) Get(bucket Bucket, key []byte) []byte { return t.Tx.Get(t.name(bucket), key) }

func (t *chainTx) Put(bucket Bucket, key, value []byte) { t.Tx.Put(t.name(bucket), key, value) }

func (t *chainTx) Delete(bucket Bucket, key []byte) { t.Tx.Delete(t.name(bucket), key) }

func (t *chainTx) Scan(bucket Bucket, keys Range) iter.Seq2[[]byte, []byte] {
	return t.Tx.Scan(t.name(bucket), keys)
}
