package devenv

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/store"
)

//go:embed sigrelay.toml
var firstConfig string

// keyNames names a file for each account that the config or a person needs.
var keyNames = map[string]int{
	"deployer": devnet.Admin, "oracle": devnet.Oracle, "issuer": devnet.Issuer, "payments": devnet.Payments, "pricing": devnet.Pricing,
	"sender1": devnet.Sender1, "sender2": devnet.Sender2, "seller": devnet.User1, "buyer": devnet.User2,
}

// folder is where an environment keeps its files. The config is ours if it still
// has our first line, and the data if our record lies beside it.
type folder string

func (f folder) config() string         { return filepath.Join(string(f), "sigrelay.toml") }
func (f folder) data() string           { return filepath.Join(string(f), "data") }
func (f folder) record() string         { return filepath.Join(f.data(), "dev-chain.json") }
func (f folder) keys() string           { return filepath.Join(string(f), "keys") }
func (f folder) token() string          { return filepath.Join(f.keys(), "api-token") }
func (f folder) ingestSecret() string   { return filepath.Join(f.keys(), "ingest-secret") }
func (f folder) key(name string) string { return filepath.Join(f.keys(), name+".key") }

// claim creates the files that are missing, and locks the folder.
func (f folder) claim() (*flock.Flock, error) {
	if err := errors.Join(f.requireOwnConfig(), f.requireOwnData()); err != nil {
		return nil, fmt.Errorf("%w\nNothing was changed. Name another folder with --dir", err)
	}
	files := []privatefile.File{{Path: f.record()}, privatefile.Secret(f.token()), privatefile.Secret(f.ingestSecret())}
	for name, account := range keyNames {
		files = append(files, privatefile.File{Path: f.key(name), Content: []byte(devnet.PrivateKeyHex(account) + "\n")})
	}
	files = append(files, privatefile.File{Path: f.config(), Content: []byte(firstConfig)})
	missing := slices.DeleteFunc(files, func(file privatefile.File) bool { return privatefile.Absent(file.Path) != nil })
	if err := privatefile.Create(missing...); err != nil {
		return nil, err
	}

	lock := flock.New(f.record())
	locked, err := lock.TryLock()
	if err == nil && !locked {
		err = fmt.Errorf("another `sigrelay dev` is running in %s; stop it, or name another folder with --dir", f)
	}
	return lock, err
}

func (f folder) requireOwnConfig() error {
	if privatefile.Absent(f.config()) == nil {
		return nil
	}
	text, err := textfile.Read(f.config())
	if err != nil {
		return err
	}
	if mark, _, _ := strings.Cut(firstConfig, "\n"); !strings.HasPrefix(text, mark) {
		return fmt.Errorf("%s was not written by dev", f.config())
	}
	cfg, err := config.Load(f.config())
	switch {
	case err != nil:
		return err
	case !devnet.IsDevChain(cfg.Chain.ID):
		return fmt.Errorf("%s is now for chain %d, which is not a development chain", f.config(), cfg.Chain.ID)
	case cfg.DataDir != filepath.Join(cfg.Dir, "data") || cfg.Store.Postgres != "":
		return fmt.Errorf("%s now keeps its state outside %s, where dev may not reset it", f.config(), f.data())
	}
	return nil
}

func (f folder) requireOwnData() error {
	entries, err := os.ReadDir(f.data())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(entries) > 0 && privatefile.Absent(f.record()) == nil {
		return fmt.Errorf("%s was not made by dev", f.data())
	}
	return nil
}

// dropDatabase removes the state of an earlier chain, and reports whether there was any.
func (f folder) dropDatabase() (bool, error) {
	path := filepath.Join(f.data(), store.FileName)
	if privatefile.Absent(path) == nil {
		return false, nil
	}
	// `sigrelay run` may have it open. Any other fault is one more reason to drop it.
	db, err := store.OpenBoltFile(path)
	if errors.Is(err, store.ErrLocked) {
		return false, err
	}
	if err == nil {
		defer db.Close()
	}
	return true, os.Remove(path)
}
