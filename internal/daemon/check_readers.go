package daemon

import (
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"

	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// reader is a user who must be able to read the config's files.
type reader struct {
	name   string
	uid    uint32
	groups []string
}

// checkReaders is for a check that runs as root, who can read what the daemon cannot. The daemon's user is the one who owns data_dir.
func (c *hostCheck) checkReaders() {
	info, err := os.Stat(c.cfg.DataDir)
	if err != nil || os.Geteuid() != 0 || ownerOf(info).Uid == 0 {
		return
	}
	daemon := readerOf(ownerOf(info))
	var paths []string
	for _, chain := range c.chains() {
		paths = slices.Concat(paths, []string{filepath.Join(chain.cfg.Dir, filepath.Base(chain.cfg.File))}, chain.cfg.SecretFiles())
		for _, account := range chain.cfg.Accounts(chain.secrets.signers, chain.secrets.flows) {
			paths = append(paths, chain.cfg.FilesOf(account.Ref)...)
		}
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		if barrier := daemon.barrier(path); barrier != "" {
			c.Fault(check.Fatal, "files", fmt.Sprintf("the daemon's user, %s, cannot read %s", daemon.name, path),
				"give "+barrier+" the owner, group and mode of those beside it")
		}
	}
}

func ownerOf(info fs.FileInfo) *syscall.Stat_t { return info.Sys().(*syscall.Stat_t) }

func readerOf(owner *syscall.Stat_t) reader {
	r := reader{name: strconv.Itoa(int(owner.Uid)), uid: owner.Uid, groups: []string{strconv.Itoa(int(owner.Gid))}}
	if account, err := user.LookupId(r.name); err == nil {
		groups, _ := account.GroupIds() // Without them, there is still the main one.
		r.name, r.groups = account.Username, append([]string{account.Gid}, groups...)
	}
	return r
}

// barrier returns the file, or the folder on the way to it, whose mode keeps the reader out, if any. It knows no ACLs.
func (r reader) barrier(path string) string {
	const read, enter = 4, 1
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	for needed := fs.FileMode(read); path != filepath.Dir(path); path, needed = filepath.Dir(path), enter {
		info, err := os.Stat(path)
		if err != nil {
			continue
		}
		granted := info.Mode().Perm()
		if owner := ownerOf(info); owner.Uid == r.uid {
			granted >>= 6
		} else if slices.Contains(r.groups, strconv.Itoa(int(owner.Gid))) {
			granted >>= 3
		}
		if granted&needed == 0 {
			return path
		}
	}
	return ""
}
