package store

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"slices"

	bolt "go.etcd.io/bbolt"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
)

// CommitFunc makes the changes of one commit durable, and then calls publish, which
// lets readers see them; their bytes are valid until then. Changes come in
// order, each key once. A commit may have none, and then needs no publishing.
type CommitFunc func(changes []Change, publish func() error) error

// Replica is a local copy of a store that is kept elsewhere. Its file is never
// synced and has no name, so it ends with the process, however that ends.
type Replica struct{ db *bolt.DB }

// NewReplica returns an empty replica that takes its space in dir.
func NewReplica(dir string) (*Replica, error) {
	if err := os.MkdirAll(dir, privateFolder); err != nil {
		return nil, fmt.Errorf("create the data folder: %w", err)
	}
	file, err := privatefile.Unnamed(dir)
	if err != nil {
		return nil, fmt.Errorf("create the replica: %w", err)
	}
	db, err := bolt.Open(file.Name(), privateFile, &bolt.Options{
		NoSync:          true,
		NoGrowSync:      true,
		NoFreelistSync:  true,
		InitialMmapSize: initialMapSize,
		FreelistType:    bolt.FreelistMapType,
		OpenFile:        func(string, int, os.FileMode) (*os.File, error) { return file, nil },
	})
	if err != nil {
		return nil, fmt.Errorf("create the replica: %w", err)
	}
	return &Replica{db}, nil
}

// Apply writes changes that are durable already.
func (r *Replica) Apply(changes []Change) error {
	return r.db.Update(func(raw *bolt.Tx) error {
		for _, change := range changes {
			bucket, err := raw.CreateBucketIfNotExists([]byte(change.Bucket))
			if err != nil {
				return err
			}
			if err := set(bucket, change.Key, change.Value); err != nil {
				return err
			}
		}
		return nil
	})
}

// Serve returns a store on the replica whose commits go through keeper. Closing
// it waits for its writers, and leaves the replica open.
func (r *Replica) Serve(persist CommitFunc) *Bolt { return newBolt(r.db, persist) }

// Close waits for the running transactions and frees the replica's space.
func (r *Replica) Close() error { return r.db.Close() }

func commitThrough(persist CommitFunc, raw *bolt.Tx, written []undoEntry) error {
	defer raw.Rollback() //nolint:errcheck // It fails only after a commit.
	return persist(netChanges(written), raw.Commit)
}

// netChanges leaves out the keys that ended as they began.
func netChanges(written []undoEntry) []Change {
	type place struct {
		bucket Bucket
		key    string
	}
	seen := make(map[place]bool, len(written))
	changes := make([]Change, 0, len(written))
	for _, p := range written {
		at := place{p.name, string(p.key)}
		if seen[at] {
			continue
		}
		seen[at] = true
		if value := p.bucket.Get(p.key); !sameValue(p.value, value) {
			changes = append(changes, Change{p.name, p.key, value})
		}
	}
	slices.SortFunc(changes, func(a, b Change) int {
		return cmp.Or(cmp.Compare(a.Bucket, b.Bucket), bytes.Compare(a.Key, b.Key))
	})
	return changes
}
