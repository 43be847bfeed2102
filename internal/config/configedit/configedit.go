// Package configedit changes settings in a config file, and leaves its comments,
// order and spacing as they are.
package configedit

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/config"
)

// Setting is a value for one name in one table.
type Setting struct {
	Table, Name string
	// Value is TOML; see [Quote].
	Value string
	// IfUnset leaves a value that the file already has.
	IfUnset bool
}

// Quote writes text as a TOML string.
func Quote(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		if r < ' ' || r == '"' || r == '\\' || r == '\x7f' {
			fmt.Fprintf(&quoted, `\u%04X`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}

// List spells texts as a TOML array.
func List(texts ...string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = Quote(text)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// Set puts the settings in the file, in one step, and only if the result is a
// valid config. The file keeps its mode, owner and line endings, and becomes UTF-8.
func Set(path string, settings ...Setting) error {
	return Rewrite(path, applyAll(settings))
}

// Try returns the error that [Set] would for the settings, and changes nothing.
func Try(path string, settings ...Setting) error {
	return rewrite(path, applyAll(settings), func(string, string) error { return nil })
}

func applyAll(settings []Setting) func(string) (string, error) {
	return func(text string) (_ string, err error) {
		for _, setting := range settings {
			if text, err = apply(text, setting); err != nil {
				return "", err
			}
		}
		return text, nil
	}
}

// Rewrite is [Set] for any change to the text.
func Rewrite(path string, change func(text string) (string, error)) error {
	return rewrite(path, change, replace)
}

func rewrite(path string, change func(text string) (string, error), commit func(target, draft string) error) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	raw, err := os.ReadFile(target)
	if err != nil {
		return err
	}
	original, err := textfile.Decode(raw)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	text, err := change(original)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if text == original {
		return nil
	}
	if bytes.ContainsRune(raw, '\r') {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return withDraft(filepath.Dir(target), path, text, func(draft string, _ *config.Config) error {
		return commit(target, draft)
	})
}

// Parse checks text as if it were the config at path, which need not exist.
func Parse(path, text string) (*config.Config, error) {
	var parsed *config.Config
	err := withDraft("", path, text, func(_ string, cfg *config.Config) (err error) {
		parsed = cfg
		parsed.Dir, err = filepath.Abs(filepath.Dir(path))
		return err
	})
	return parsed, err
}

// withDraft loads text from a temporary file in dir. Faults name the real path.
func withDraft(dir, path, text string, use func(draft string, cfg *config.Config) error) error {
	file, err := os.CreateTemp(dir, ".sigrelay-*.toml")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // It is gone if it took the config's place.
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	cfg, err := config.Load(file.Name())
	if err != nil {
		return errors.New(strings.ReplaceAll(err.Error(), file.Name(), path))
	}
	return use(file.Name(), cfg)
}

func replace(target, draft string) error {
	info, err := os.Stat(target)
	if err != nil {
		return err
	}
	if err := privatefile.ShareOwner(target, draft); err != nil {
		return err
	}
	if err := os.Chmod(draft, info.Mode().Perm()); err != nil {
		return err
	}
	return os.Rename(draft, target)
}
