package upkeep

import (
	"context"
	"io"
	"os"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Snapshot returns a private copy of the database as it is now. The copy has no name, so it
// ends when it is closed, and reading it holds up no daemon.
func (d Database) Snapshot(ctx context.Context) (*store.Bolt, error) {
	draft, err := privatefile.Draft("", func(to io.Writer) error {
		return d.keep(ctx, func(k keeper) error { return k.Backup(ctx, to) })
	})
	if err != nil {
		return nil, err
	}
	defer os.Remove(draft)
	return store.OpenBoltFile(draft)
}
