package devnet_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func listening(t *testing.T, url string) bool {
	t.Helper()
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(url, "http://"))
	if err == nil {
		_ = conn.Close()
	}
	return err == nil
}

// script writes a shell script into a folder of its own.
func script(t *testing.T, name, body string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body+"\n"), 0o700); err != nil { //nolint:gosec // It has to run.
		t.Fatal(err)
	}
	return path
}

// wrapper runs Anvil as a child, as npx does.
func wrapper(t *testing.T, name, before string) string {
	t.Helper()
	return script(t, name, fmt.Sprintf("%s\n'%s' \"$@\" &\nwait", before, testchain.Tool(t, "anvil")))
}

func TestAccountsAreAnvils(t *testing.T) {
	var funded []common.Address
	testchain.Anvil(t, testchain.WithKeys).RPC(&funded, "eth_accounts")
	if len(funded) != devnet.Accounts {
		t.Fatalf("Anvil has %d accounts", len(funded))
	}
	for i, address := range funded {
		if devnet.Account(i).Address() != address || !devnet.IsDevAccount(address) {
			t.Errorf("account %d is %s, want %s", i, devnet.Account(i), address)
		}
	}
	if devnet.IsDevAccount(common.Address{1}) {
		t.Error("any address counts as a development account")
	}
}

func TestRequireDevChain(t *testing.T) {
	if err := devnet.RequireDevChain(t.Context(), testchain.Anvil(t).WSURL); err != nil {
		t.Error(err)
	}
	err := devnet.RequireDevChain(t.Context(), testchain.Anvil(t, "--chain-id", "1").URL)
	if err == nil || !strings.Contains(err.Error(), "chain 1, which is not a development chain") {
		t.Errorf("chain 1: %v", err)
	}
}

func TestFindsAnvilAndStopsItsWholeGroup(t *testing.T) {
	for name, before := range map[string]string{
		"anvil": "",
		"npx":   `[ "$1 $2" = "--yes @foundry-rs/anvil@1.7.1" ] || exit 1; shift 2`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("PATH", filepath.Dir(wrapper(t, name, before)))
			anvil, err := devnet.StartAnvil(t.Context(), devnet.Options{})
			if err != nil {
				t.Fatal(err)
			}
			defer anvil.Stop()
			if !strings.HasPrefix(anvil.URL, "http://127.0.0.1:") || !listening(t, anvil.URL) {
				t.Errorf("nothing listens on loopback at %s", anvil.URL)
			}
			anvil.Stop()
			<-anvil.Done()
			testchain.Eventually(t, "the port to close", func() bool { return !listening(t, anvil.URL) })
		})
	}
}

func TestPinnedVersionIsTheOneTested(t *testing.T) {
	var version string
	if testchain.Anvil(t).RPC(&version, "web3_clientVersion"); !strings.Contains(version, devnet.AnvilVersion) {
		t.Errorf("tests run %s, users get %s", version, devnet.AnvilVersion)
	}
}

func TestFailedStartSaysWhy(t *testing.T) {
	_, err := devnet.StartAnvil(t.Context(), devnet.Options{Binary: testchain.Tool(t, "anvil"), Args: []string{"--no-such-flag"}})
	if err == nil || !strings.Contains(err.Error(), "--no-such-flag") {
		t.Errorf("bad flag: %v", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err = devnet.StartAnvil(ctx, devnet.Options{Binary: script(t, "hang", "sleep 60")}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}

	t.Setenv("PATH", t.TempDir())
	if _, err = devnet.StartAnvil(t.Context(), devnet.Options{}); err == nil || !strings.Contains(err.Error(), "install Foundry or Node.js") {
		t.Errorf("nothing installed: %v", err)
	}
}

// The test runs itself again, as the parent to be killed.
func TestAnvilDiesWithAKilledParent(t *testing.T) {
	const variable = "DEVNET_TEST_ANVIL"
	if binary := os.Getenv(variable); binary != "" {
		anvil, err := devnet.StartAnvil(t.Context(), devnet.Options{Binary: binary})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Println(anvil.URL)
		_, _ = io.Copy(io.Discard, os.Stdin)
		return
	}

	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$") //nolint:gosec // This test binary.
	parent.Env = append(os.Environ(), variable+"="+wrapper(t, "anvil", ""))
	_, inErr := parent.StdinPipe()
	output, outErr := parent.StdoutPipe()
	if err := errors.Join(inErr, outErr, parent.Start()); err != nil {
		t.Fatal(err)
	}
	url, _ := bufio.NewReader(output).ReadString('\n')
	if url = strings.TrimSpace(url); !listening(t, url) {
		t.Fatalf("the parent printed %q", url)
	}
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait()
	testchain.Eventually(t, "Anvil to die", func() bool { return !listening(t, url) })
}
