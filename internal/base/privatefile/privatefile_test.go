package privatefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func TestCreatesPrivateFilesAndFolders(t *testing.T) {
	dir := t.TempDir()
	if err := Create(Secret(filepath.Join(dir, "a", "b", "token"))); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]fs.FileMode{"a": 0o700, "a/b": 0o700, "a/b/token": 0o600} {
		if info, err := os.Stat(filepath.Join(dir, path)); err != nil || info.Mode().Perm() != want {
			t.Errorf("%s: %v, %v; want mode %v", path, info, err, want)
		}
	}
}

func TestTakesEverythingBackWhenAFileExists(t *testing.T) {
	dir := t.TempDir()
	theirs := filepath.Join(dir, "theirs")
	if err := os.WriteFile(theirs, []byte("kept"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := Create(Secret(filepath.Join(dir, "keys", "token")), Secret(filepath.Join(dir, "other")), Secret(theirs))
	if !errors.Is(err, fs.ErrExist) {
		t.Fatalf("got %v, want that the file exists", err)
	}
	entries, _ := os.ReadDir(dir)
	if content, _ := os.ReadFile(theirs); len(entries) != 1 || string(content) != "kept" {
		t.Errorf("the folder holds %v, and their file %q", entries, content)
	}
}

func TestALinkToNowhereIsInTheWay(t *testing.T) {
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink("nowhere", link); err != nil {
		t.Fatal(err)
	}
	if absent, created := Absent(link), Create(Secret(link)); !errors.Is(absent, fs.ErrExist) || !errors.Is(created, fs.ErrExist) {
		t.Errorf("Absent: %v; Create: %v", absent, created)
	}
}
