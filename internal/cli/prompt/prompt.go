// Package prompt gets answers and secrets from the person at the terminal, and
// secrets also from where they have put them.
package prompt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/config"
)

// PasswordVariable holds the password of key files, where nothing else names one.
const PasswordVariable = "SIGRELAY_PASSWORD"

// maxPiped is far more than any secret.
const maxPiped = 64 << 10

// Password says where the password of a key file may be.
type Password struct {
	File   string         // comes first
	Config *config.Config // may be nil
	// New has a typed password typed twice.
	New bool
}

// Read takes the password from the file, the config's keys.password,
// [PasswordVariable] or the terminal: the first that has one.
func (p Password) Read(ctx context.Context) (string, error) {
	if p.File != "" {
		return secret.Ref("file:" + p.File).ReadPassword("")
	}
	var fault error
	if p.Config != nil && p.Config.Keys.Password != "" {
		var password string
		if password, fault = p.Config.Password(); fault == nil {
			return password, nil
		}
	}
	if os.Getenv(PasswordVariable) != "" {
		return secret.Ref("env:" + PasswordVariable).ReadPassword("")
	}
	if !AtTerminal() {
		return "", errors.Join(fault, errors.New("there is no password: set "+PasswordVariable+", give --password-file, or run this at a terminal"))
	}
	password, err := hidden(ctx, "Password")
	if err != nil || !p.New {
		return password, err
	}
	again, err := hidden(ctx, "Password again")
	if err == nil && again != password {
		err = errors.New("the two passwords differ")
	}
	return password, err
}

// Secret reads standard input: one hidden line of a terminal, or all of a pipe or file.
func Secret(ctx context.Context, label string) (string, error) {
	if AtTerminal() {
		return hidden(ctx, label)
	}
	data, err := io.ReadAll(io.LimitReader(os.Stdin, maxPiped))
	if err != nil {
		return "", err
	}
	return textfile.Decode(data)
}

// AtTerminal reports whether standard input is a terminal.
func AtTerminal() bool { return term.IsTerminal(int(os.Stdin.Fd())) }

func hidden(ctx context.Context, label string) (string, error) {
	stdin := int(os.Stdin.Fd())
	echoing, err := term.GetState(stdin)
	if err != nil {
		return "", err
	}
	fmt.Fprint(os.Stderr, label+": ")
	defer fmt.Fprintln(os.Stderr)
	var line []byte
	done := make(chan error, 1)
	go func() {
		var err error
		line, err = term.ReadPassword(stdin)
		done <- err
	}()
	select {
	case err := <-done:
		return string(line), err
	case <-ctx.Done(): // Ctrl-C does not end the read, and must not leave the terminal mute.
		return "", errors.Join(ctx.Err(), term.Restore(stdin, echoing))
	}
}
