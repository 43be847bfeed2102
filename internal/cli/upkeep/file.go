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
	if _, err := daemon.OfChain(ctx, cfg, db); err != nil {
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
func CheckFile(ctx context.Context, path string) (result client.CheckResult, err error) {
	err = withCopy(path, "check it through its daemon, by naming no file", func(draft string) (err error) {
		result, err = checkInPlace(ctx, draft)
		return err
	})
	return result, err
}

// withCopy gives use a private copy of a database that no daemon has open. If one has, it gives the advice.
func withCopy(path, advice string, use func(draft string) error) error {
	original, err := os.Open(path)
	if err != nil {
		return err
	}
	defer original.Close()
	if !isIdle(path) {
		return fmt.Errorf("%s is in use: %s", path, advice)
	}
	draft, err := privatefile.Draft("", func(to io.Writer) error {
		_, err := io.Copy(to, original)
		return err
	})
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	if err := use(draft); err != nil {
		return errors.New(strings.ReplaceAll(err.Error(), draft, path))
	}
	return nil
}

// ImportClaims takes another daemon's used payments and idempotency keys into the config's stopped database. It leaves that file as it is.
func ImportClaims(ctx context.Context, cfg *config.Config, path string) (imported daemon.Imported, err error) {
	err = withCopy(path, "stop that daemon first", func(draft string) error {
		other, err := store.OpenBoltFile(draft)
		if err != nil {
			return err
		}
		defer other.Close()
		return exclusively(ctx, cfg, func(db exclusive) (err error) {
			imported, err = daemon.ImportClaims(ctx, cfg, db, other)
			return err
		})
	})
	if err == nil && imported.ChainID == 0 {
		err = errors.New("this config has no database yet: start its daemon once, and stop it")
	}
	return imported, err
}
