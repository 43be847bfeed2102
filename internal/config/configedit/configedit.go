// Package configedit changes settings in a config file, and leaves its comments,
// order and spacing as they are.
package configedit

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/config"
)

// Setting is a value for one name in one table.
type Setting struct {
	// Table is empty for a setting above the first table.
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

// Set puts the settings in a main config's file, in one step, and only if the result is a
// valid config. The file keeps its mode, owner and line endings, and becomes UTF-8.
func Set(path string, settings ...Setting) error {
	return Rewrite(path, applyAll(settings))
}

// SetIn is [Set] for the file of any of a config's chains.
func SetIn(cfg *config.Config, settings ...Setting) error {
	return rewrite(cfg.Root().File, cfg.File, applyAll(settings), replace)
}

// Try returns the error that [SetIn] would for the settings, and changes nothing.
func Try(cfg *config.Config, settings ...Setting) error {
	return rewrite(cfg.Root().File, cfg.File, applyAll(settings), func(string, string) error { return nil })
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
	return rewrite(path, path, change, replace)
}

func rewrite(main, path string, change func(text string) (string, error), commit func(target, draft string) error) error {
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
	if _, err := config.LoadDraft(main, path, text); err != nil {
		return err
	}
	draft, err := privatefile.Draft(filepath.Dir(target), func(to io.Writer) error { _, err := io.WriteString(to, text); return err })
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft) }() // It is gone if it took the config's place.
	return commit(target, draft)
}

// Parse checks text as if it were the main config at path, which need not exist.
func Parse(path, text string) (*config.Config, error) { return config.LoadDraft(path, path, text) }

func replace(target, draft string) error {
	if err := privatefile.Resemble(target, draft); err != nil {
		return err
	}
	return os.Rename(draft, target)
}
