package upkeep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/store"
)

// file is a database that this process has open.
type file struct{ *store.Bolt }

// openStopped opens the database of a daemon that does not run. It creates none.
func openStopped(ctx context.Context, cfg *config.Config) (file, error) {
	db, err := store.OpenBoltFile(pathOf(cfg))
	if errors.Is(err, store.ErrLocked) {
		return file{}, fmt.Errorf("%w, but not at api.listen: name it with --url", store.ErrLocked)
	}
	if err != nil {
		return file{}, err
	}
	if err := store.Admits(ctx, db, store.Identity{ChainID: cfg.Chain.ID}); err != nil {
		return file{}, errors.Join(err, db.Close())
	}
	return file{db}, nil
}

// Check reads the records only if the pages that hold them are sound.
func (f file) Check(ctx context.Context) (client.CheckResult, error) {
	if err := f.Bolt.Check(ctx); err != nil {
		return client.CheckResult{Faults: strings.Split(err.Error(), "\n")}, ctx.Err()
	}
	if err := f.View(ctx, store.Whole); err != nil {
		return client.CheckResult{}, err
	}
	faults, err := daemon.CheckStore(ctx, f.Bolt)
	result := client.CheckResult{Faults: []string{}}
	for _, fault := range faults {
		result.Faults = append(result.Faults, fault.Error())
	}
	return result, err
}

func checkInPlace(ctx context.Context, path string) (client.CheckResult, error) {
	db, err := store.OpenBoltFile(path)
	if err != nil {
		return client.CheckResult{}, err
	}
	result, err := file{db}.Check(ctx)
	return result, errors.Join(err, db.Close())
}

// CheckFile returns what is wrong with a backup. Opening a database writes to
// it, so a copy is checked, and the file itself stays as it is.
func CheckFile(ctx context.Context, path string) (client.CheckResult, error) {
	original, err := os.Open(path)
	if err != nil {
		return client.CheckResult{}, err
	}
	defer original.Close()
	if !isIdle(path) {
		return client.CheckResult{}, fmt.Errorf("%s is in use: check it through its daemon, by naming no file", path)
	}
	draft, err := privatefile.Draft("", func(to io.Writer) error {
		_, err := io.Copy(to, original)
		return err
	})
	if err != nil {
		return client.CheckResult{}, err
	}
	defer os.Remove(draft)
	result, err := checkInPlace(ctx, draft)
	if err != nil {
		err = errors.New(strings.ReplaceAll(err.Error(), draft, path))
	}
	return result, err
}
