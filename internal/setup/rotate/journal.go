package rotate

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
)

// journal is all that a rotation must remember. How far it has got is read from
// the chain and the config.
type journal struct {
	ChainID uint64         `json:"chainId"`
	Old     common.Address `json:"old"`
	OldRef  string         `json:"oldKey"`
	NewRef  string         `json:"newKey"`
	// Unmade is set until the new key's file is known to be written.
	Unmade bool `json:"unmade,omitempty"`
	Stolen bool `json:"stolen,omitempty"`
}

func readJournal(path string) (j journal, found bool, err error) {
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return j, false, nil
	}
	if err == nil && (json.Unmarshal(text, &j) != nil || j.Old == none || j.NewRef == "") {
		err = fmt.Errorf("%s is damaged; delete it, and give the key that it named with --new", path)
	}
	return j, true, err
}

// write is atomic. The daemon reads the file, and a remote key's URL may hold a credential, so it is as private as the
// config that is to hold the same. The first write fails if another command has just begun the same rotation.
func (j journal) write(path, config string, first bool) error {
	dir := filepath.Dir(path)
	draft, err := privatefile.Draft(dir, func(to io.Writer) error { return json.NewEncoder(to).Encode(j) })
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }() // It is gone if it was renamed.
	if err := privatefile.Resemble(config, draft); err != nil {
		return err
	}
	if !first {
		return privatefile.Publish(draft, path)
	}
	if err := os.Link(draft, path); err != nil {
		return err
	}
	return privatefile.SyncFolder(dir)
}
