package rotate

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/keystore"
)

func (r *rotation) takeNewKey(ctx context.Context) error {
	if r.journal.Unmade {
		if err := r.makeNewKey(); err != nil {
			return err
		}
		// From now on the key may be given a role, so a missing file is an error and not made again.
		r.journal.Unmade = false
		if err := r.journal.write(r.journalPath(), r.Config.File, false); err != nil {
			return err
		}
	}
	key, err := r.openNewKey(ctx)
	if err != nil {
		return err
	}
	r.result.New = key.Address()
	if err = r.tryOnDaemon(ctx); err != nil && r.Stolen { // Nothing about the daemon may keep a stolen key in its role.
		r.note("%v. The rotation goes on, since the old key is stolen.", err)
		return nil
	}
	return err
}

// modelFiles are those whose owner and mode a new key may take, if the old one was no file.
func (r *rotation) modelFiles() []string {
	if r.Config.FilesOf(r.journal.OldRef) != nil {
		return nil
	}
	return append(r.Config.SecretFiles(), r.Config.File)
}

// tryOnDaemon has a running daemon open the new key. It runs as another user, and perhaps with other variables.
func (r *rotation) tryOnDaemon(ctx context.Context) error {
	if r.switched() {
		return nil
	}
	daemon, err := r.Daemon()
	if err != nil {
		return err
	}
	opened, err := daemon.CheckRotation(ctx, string(r.Role))
	switch refusal, refused := errors.AsType[*client.Error](err); {
	case errors.Is(err, client.ErrNotRunning), refused && refusal.Code == "NOT_FOUND": // An older daemon has no such route.
		return nil
	case err != nil:
		return fmt.Errorf("the running daemon cannot open the new key: %w", err)
	case common.HexToAddress(string(opened.Address)) != r.result.New:
		return fmt.Errorf("the running daemon opens the new key as %s, and this command as %s", opened.Address, r.result.New)
	}
	return nil
}

func (r *rotation) makeNewKey() error {
	path := r.pathOf(r.journal.NewRef)
	info, err := os.Stat(path)
	if err == nil && info.Size() == 0 { // The command was killed as it wrote.
		err = errors.Join(fs.ErrNotExist, os.Remove(path))
	}
	if errors.Is(err, fs.ErrNotExist) {
		// A host that was given light keys may lack the memory to open any other.
		lock := keyfile.Lock{Password: r.Config.Password, Light: r.LightKDF, Like: r.pathOf(r.journal.OldRef), Beside: r.modelFiles()}
		if _, err = keyfile.New(path, lock); err == nil {
			r.Progress("Wrote the new key to %s.", path)
		}
	}
	return err
}

func (r *rotation) pathOf(ref string) string {
	_, path, _ := strings.Cut(ref, ":")
	return secret.Path(r.Config.Dir, path)
}

// openNewKey has the key sign something that is good for nothing, so that no role goes to one that cannot.
func (r *rotation) openNewKey(ctx context.Context) (keystore.Signer, error) {
	key, err := r.Config.OpenKey(r.journal.NewRef)
	if err != nil {
		return nil, fmt.Errorf("the new key: %w", err)
	}
	address := key.Address()
	if used := r.settingsOf(address); len(used) > 0 || address == r.journal.Old {
		return nil, fmt.Errorf("the new key, %s, is in use already; give one that has no role", address)
	}
	if r.Role == Sender {
		_, err = key.SignTx(ctx, types.NewTx(&types.LegacyTx{To: &address, GasPrice: new(big.Int), Gas: 1}), new(big.Int).SetUint64(r.Config.Chain.ID))
	} else {
		domain := eip712.Domain{Name: "sigrelay key trial", Version: "1", ChainID: r.Config.Chain.ID}
		_, err = key.SignTypedData(ctx, domain.Message(ocx.Commit{Version: ocx.V1, Subject: ocx.Wallet(address)}.Payload()))
	}
	if err != nil {
		return nil, fmt.Errorf("the new key cannot sign: %w", err)
	}
	return key, nil
}
