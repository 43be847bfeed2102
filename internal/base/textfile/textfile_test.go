package textfile_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigrelay/sigrelay/internal/base/textfile"
)

var encodings = map[string]encoding.Encoding{
	"UTF-8":             unicode.UTF8,
	"UTF-8 with BOM":    unicode.UTF8BOM,
	"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"UTF-16LE with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
}

func TestEveryFormReadsLikeTheCleanFile(t *testing.T) {
	for _, clean := range []string{"", "a", "name,amount\nZoë,₹1\n\n🙂 一 \uFFFD,2\n"} {
		for name, enc := range encodings {
			for _, ending := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
				saved, err := enc.NewEncoder().String(strings.ReplaceAll(clean, "\n", ending))
				if err != nil {
					t.Fatal(err)
				}
				if got, err := textfile.Decode([]byte(saved)); err != nil || got != clean {
					t.Errorf("%s, %q: got %q, %v; want %q", name, ending, got, err, clean)
				}
			}
		}
	}
}

func TestRefusesWhatItWouldHaveToGuess(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"code page":      {"one\ncaf\xe9\n", "line 2"},
		"stray zero":     {"a long enough line\nand\x00 another\n", "line 2"},
		"UTF-32":         {"\xff\xfe\x00\x00a\x00\x00\x00", "line 1"},
		"odd length":     {"\xff\xfea\x00b", "cut short"},
		"half a pair":    {"\xff\xfe\x3d\xd8", "cut short"},
		"unmatched pair": {"\xff\xfe\x3d\xd8a\x00", "damaged"},
	} {
		if _, err := textfile.Decode([]byte(c.data)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestReadNamesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "legacy.csv")
	if _, err := textfile.Read(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing file: %v", err)
	}
	if err := os.WriteFile(path, []byte("caf\xe9"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := textfile.Read(path); err == nil || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v, want the path in it", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xef\xbb\xbfa", "\xff\xfea\x00", "\x00a\x00b", "\xfe\xff\xd8\x3d\xde\x42"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := textfile.Decode(data)
		if err != nil {
			return
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("not clean: %q", text)
		}
		if again, err := textfile.Decode([]byte(text)); err != nil || again != text {
			t.Fatalf("%q decodes again as %q, %v", text, again, err)
		}
	})
}
