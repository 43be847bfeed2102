package devnet

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// AnvilVersion is the release that npx fetches where Anvil is not installed.
const AnvilVersion = "1.7.1"

// Options adjust [StartAnvil]. The zero value is ready to use.
type Options struct {
	// Binary is the program to run. Default: anvil on PATH, else through npx.
	Binary string
	// Port is the loopback port to listen on. Default: a free one.
	Port int
	// Args are further arguments for Anvil, such as "--block-time", "1".
	Args []string
}

// Anvil is a running Anvil. It never outlives this process.
type Anvil struct {
	URL   string // http://127.0.0.1:PORT
	WSURL string // ws://127.0.0.1:PORT

	group *processGroup
}

// StartAnvil returns once Anvil listens. The context bounds only the start.
func StartAnvil(ctx context.Context, opts Options) (*Anvil, error) {
	command, err := anvilCommand(opts.Binary)
	if err != nil {
		return nil, err
	}
	// With port 0 Anvil picks a port itself, so nobody can take it in between.
	command = append(command, "--host", "127.0.0.1", "--port", strconv.Itoa(opts.Port))
	group, err := startGroup(append(command, opts.Args...))
	if err != nil {
		return nil, fmt.Errorf("start Anvil: %w", err)
	}

	cancelStop := context.AfterFunc(ctx, group.stop)
	address, err := awaitListening(group.output)
	if !cancelStop() {
		err = context.Cause(ctx)
	}
	if err != nil {
		group.stop()
		return nil, fmt.Errorf("start Anvil: %w", err)
	}
	// Anvil logs every request, and would block on a full pipe.
	go func() { _, _ = io.Copy(io.Discard, group.output) }()
	return &Anvil{URL: "http://" + address, WSURL: "ws://" + address, group: group}, nil
}

// Stop kills Anvil and waits for it to exit. It may be called more than once.
func (a *Anvil) Stop() { a.group.stop() }

// Done is closed when Anvil has exited, for whatever reason.
func (a *Anvil) Done() <-chan struct{} { return a.group.exited }

func anvilCommand(binary string) ([]string, error) {
	if binary != "" {
		return []string{binary}, nil
	}
	if path, err := exec.LookPath("anvil"); err == nil {
		return []string{path}, nil
	}
	if path, err := exec.LookPath("npx"); err == nil {
		return []string{path, "--yes", "@foundry-rs/anvil@" + AnvilVersion}, nil
	}
	return nil, errors.New("neither anvil nor npx is on PATH; install Foundry or Node.js")
}

// awaitListening reads Anvil's output up to the address that it listens on. If
// the output ends first, its last lines say why.
func awaitListening(output *os.File) (string, error) {
	const kept = 10
	var last []string
	for lines := bufio.NewScanner(output); lines.Scan(); {
		line := strings.TrimSpace(lines.Text())
		if address, ok := strings.CutPrefix(line, "Listening on "); ok {
			return address, nil
		}
		if line != "" {
			last = append(last, line)
		}
	}
	return "", fmt.Errorf("it exited before listening: %s", strings.Join(last[max(0, len(last)-kept):], "\n"))
}
