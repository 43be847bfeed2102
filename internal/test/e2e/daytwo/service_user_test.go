package daytwo

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// As the manual installs it: root owns the files and types the commands, and the daemon's user reads them through its group.
func TestRootsCommandsLeaveFilesThatTheDaemonCanRead(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can run the daemon as another user")
	}
	const nobody = 65534
	r := newRotator(t)
	do := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	program, err := os.ReadFile(rig.Binary(t))
	do(err)
	r.WriteFile("program", string(program))
	r.WriteConfig()
	do(os.Chmod(filepath.Dir(r.Dir), 0o711))
	do(filepath.WalkDir(r.Dir, func(path string, entry fs.DirEntry, _ error) error {
		mode := fs.FileMode(0o640)
		if entry.IsDir() || entry.Name() == "program" {
			mode = 0o750
		}
		do(os.Chown(path, 0, nobody))
		return os.Chmod(path, mode)
	}))
	do(os.Mkdir(r.DataDir(), 0o700))
	do(os.Chown(r.DataDir(), nobody, nobody))
	daemon := r.CommandOf(filepath.Join(r.Dir, "program"), "run")
	daemon.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	r.LaunchCommand(daemon)
	r.AwaitReady()

	o := &rotateOperator{t: t, dir: r.Dir, env: []string{"SIGRELAY_URL=" + r.API}}
	rotate := "sigrelay keys rotate oracle --light-kdf --key " + r.KeyRef(0)
	o.types(rotate, "The oracle key is replaced.")
	o.types("sigrelay tokens new shop --scopes pay && sigrelay reload && sigrelay check")
	r.Await(r.Create("/v1/attestations", rotateKYB(0)).ID, intent.Mined)

	// A key that only root can read must not become the contract's signer.
	head := r.Head().Number
	o.types("sigrelay keys new private.json --light-kdf && chown 0:0 private.json && chmod 600 private.json")
	if got := rotateOutput(t, o.shell("sigrelay keys rotate pricing --new keystore:private.json --key "+r.KeyRef(0))); got.Exit == 0 {
		t.Errorf("got %+v", got)
	} else {
		prints(t, got, 1, "permission denied")
	}
	for _, log := range r.Logs(r.At.SignalRegistry) {
		if log.BlockNumber > head.Uint64() {
			t.Error("the contract was changed")
		}
	}
	do(os.Chmod(filepath.Join(r.Dir, "keys", "shop.token"), 0o600))
	prints(t, rotateOutput(t, o.shell("sigrelay check")), 1, "cannot read", "shop.token")
}
