package secret_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/base/secret"
)

func TestRead(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "secret"), []byte("\xef\xbb\xbf two words \r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("HOME", dir)
	t.Setenv("SECRET", "\uFEFF two words \r")

	for ref, from := range map[secret.Ref]string{
		"env:SECRET":                          "",
		"file:secret":                         dir,
		"file:~/secret":                       "elsewhere",
		secret.Ref("file:" + dir + "/secret"): "elsewhere",
	} {
		if got, err := ref.Read(from); err != nil || got != "two words" {
			t.Errorf("Read(%s) = %q, %v", ref, got, err)
		}
		if got, err := ref.ReadPassword(from); err != nil || got != " two words " {
			t.Errorf("ReadPassword(%s) = %q, %v", ref, got, err)
		}
	}
}

func TestErrorsNameTheFixAndNeverTheSecret(t *testing.T) {
	key := strings.Repeat("ab", 32)
	t.Setenv("BLANK", " ")
	for ref, want := range map[string]string{
		"hunter2":      `must be "env:NAME" or "file:PATH"`,
		"env:$hunter2": "name of a variable",
		"env:":         "name of a variable",
		"file:":        "followed by a path",
		"env:NOT_SET":  "NOT_SET is not set",
		"env:BLANK":    "env:BLANK is empty",
		"file:missing": "missing: no such file",
		"env:" + key:   "is not set",
		"file:" + key:  "no such file",
	} {
		_, err := secret.Ref(ref).Read(t.TempDir())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", ref, err, want)
			continue
		}
		if shown := err.Error() + secret.Ref(ref).String(); strings.Contains(shown, "hunter2") || strings.Contains(shown, key[:8]) {
			t.Errorf("%s: shows the secret: %s", ref, shown)
		}
	}
}
