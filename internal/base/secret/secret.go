// Package secret reads values that a config file refers to but never holds.
//
// No error quotes a secret, not even one that was pasted where its reference
// belongs.
package secret

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
)

// Ref says where a secret is: "env:NAME" or "file:PATH".
type Ref string

// ErrNotReference means that the text is of neither form.
var ErrNotReference = errors.New(`must be "env:NAME" or "file:PATH": put the secret itself in that variable or file`)

var (
	variableName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_.-]*$`)
	// keyLike is longer than the address in the name of a geth keystore file.
	keyLike = regexp.MustCompile(`[0-9A-Fa-f]{48,}`)
)

// Redact hides whatever in text could be a private key.
func Redact(text string) string {
	return keyLike.ReplaceAllLiteralString(text, "[hidden]")
}

// Validate checks the form of the reference, without reading the secret.
func (r Ref) Validate() error {
	switch scheme, place, _ := strings.Cut(string(r), ":"); {
	case scheme == "env" && !variableName.MatchString(place):
		return errors.New(`"env:" must be followed by the name of a variable, with no $ or space, as in "env:MY_SECRET"`)
	case scheme == "file" && place == "":
		return errors.New(`"file:" must be followed by a path`)
	case scheme != "env" && scheme != "file":
		return ErrNotReference
	}
	return nil
}

// String returns the reference in a form that is safe to show.
func (r Ref) String() string {
	if r != "" && r.Validate() != nil {
		return "[hidden]"
	}
	return Redact(string(r))
}

// Read returns the secret without surrounding white space. It is never empty.
// A relative path starts at dir.
func (r Ref) Read(dir string) (string, error) {
	value, err := r.content(dir)
	if err != nil {
		return "", err
	}
	if value = strings.TrimSpace(value); value == "" {
		return "", fmt.Errorf("%s is empty; put the secret in it", r)
	}
	return value, nil
}

// ReadPassword returns the first line of the secret, as geth reads a password
// file: spaces count, and it may be empty.
func (r Ref) ReadPassword(dir string) (string, error) {
	value, err := r.content(dir)
	line, _, _ := strings.Cut(value, "\n")
	return line, err
}

func (r Ref) content(dir string) (string, error) {
	if err := r.Validate(); err != nil {
		return "", err
	}
	scheme, place, _ := strings.Cut(string(r), ":")
	if scheme == "file" {
		return ReadFile(dir, place)
	}
	value, set := os.LookupEnv(place)
	if !set {
		return "", fmt.Errorf("the environment variable %s is not set; export it", Redact(place))
	}
	// $(cat FILE) carries a file's byte-order mark and carriage return along.
	return strings.TrimRight(strings.TrimPrefix(value, "\uFEFF"), "\r\n"), nil
}

// ReadFile returns the text of a file whose path may itself be a misplaced key.
func ReadFile(dir, path string) (string, error) {
	path = Path(dir, path)
	text, err := textfile.Read(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return "", fmt.Errorf("cannot read %s: %w", Redact(path), pathErr.Err)
	}
	return text, err
}

// Path resolves a path as written in a config: "~/" is the home folder, and
// any other relative path starts at dir.
func Path(dir, path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}
