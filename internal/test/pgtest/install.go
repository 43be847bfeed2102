package pgtest

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
)

// ErrNotInstalled means that this machine has no PostgreSQL server binaries.
var ErrNotInstalled = errors.New("PostgreSQL is not installed: initdb is neither on PATH nor in /usr/lib/postgresql/*/bin")

// installation is where the binaries are, and who may run them.
type installation struct {
	bin string
	// account is nil unless we are root, which PostgreSQL refuses to run as.
	account *syscall.Credential
}

func findInstallation() (installation, error) {
	initdb, err := exec.LookPath("initdb")
	if err != nil {
		found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb") // The pattern is valid.
		if len(found) == 0 {
			return installation{}, ErrNotInstalled
		}
		initdb = found[len(found)-1]
	}
	if initdb, err = filepath.EvalSymlinks(initdb); err != nil {
		return installation{}, err
	}
	install := installation{bin: filepath.Dir(initdb)}
	if os.Geteuid() != 0 {
		return install, nil
	}
	account, err := user.Lookup("postgres")
	if err != nil {
		return installation{}, fmt.Errorf("PostgreSQL does not run as root: %w", err)
	}
	uid, uidErr := strconv.ParseUint(account.Uid, 10, 32)
	gid, gidErr := strconv.ParseUint(account.Gid, 10, 32)
	install.account = &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
	return install, errors.Join(uidErr, gidErr)
}

func (i installation) path(binary string) string { return filepath.Join(i.bin, binary) }

func (i installation) own(path string) error {
	if i.account == nil {
		return nil
	}
	return os.Chown(path, int(i.account.Uid), int(i.account.Gid))
}

// command runs in a process group of its own, and without our PG* variables.
func (i installation) command(dir, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "LC_ALL=C", "TZ=UTC"}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Credential: i.account}
	return cmd
}
