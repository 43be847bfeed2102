package keyfile

import (
	"path/filepath"
	"testing"

	"github.com/sigrelay/sigrelay/internal/base/keycrypt"
)

func TestANewKeySharesASaltButNeverALowerCost(t *testing.T) {
	light := filepath.Join(t.TempDir(), "light.json")
	if _, err := New(light, Lock{Light: true, Password: func() (string, error) { return "open sesame", nil }}); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		lock   Lock
		shares bool
	}{
		"beside one of its cost": {Lock{Light: true, Beside: []string{"missing.json", light}}, true},
		"in place of one":        {Lock{Like: light}, true},
		"beside a cheaper one":   {Lock{Beside: []string{light}}, false},
		"alone":                  {Lock{}, false},
	} {
		kdf := c.lock.kdf()
		if shares := kdf.Salt == kdfOf(light).Salt; shares != c.shares || !shares && !kdf.Resembles(keycrypt.Standard()) {
			t.Errorf("%s: got %+v", name, kdf)
		}
	}
}
