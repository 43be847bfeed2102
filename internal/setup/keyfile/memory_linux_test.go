//go:build !race

package keyfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/keystore"
)

// The peak is the whole process's, so this must stay the package's only large test.
func TestDefaultKeysTakeTheMemoryOfOne(t *testing.T) {
	if testing.Short() {
		t.Skip("scrypt is slow by design")
	}
	const scrypt, limit = 256 << 20, 350_000_000
	password := func() (string, error) { return "open sesame", nil }
	for range 2 { // Each file has a salt of its own, so one run of scrypt follows another.
		path := filepath.Join(t.TempDir(), "key.json")
		address, err := keyfile.New(path, keyfile.Lock{Password: password})
		if err != nil {
			t.Fatal(err)
		}
		if key, err := keystore.Open("keystore:"+path, keystore.Options{Password: password}); err != nil || key.Address() != address {
			t.Fatalf("opened %v, %v; want %s", key, err, address)
		}
	}
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		t.Fatal(err)
	}
	var peakKiB int
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	if _, err := fmt.Sscan(rest, &peakKiB); err != nil || peakKiB<<10 < scrypt || peakKiB<<10 > limit {
		t.Errorf("the peak is %d KiB (%v); want at least scrypt's 256 MiB, and at most 350 MB", peakKiB, err)
	}
}
