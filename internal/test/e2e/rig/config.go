package rig

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
)

// Token is the secret of the token "ops", which has every scope.
const Token = "a-token-for-tests-only-0123456789"

// Set gives a setting, such as "relayer.max_batch", a value in TOML, from the
// next start on. An empty value removes the setting.
func (r *Rig) Set(name, value string) { r.settings[name] = value }

// SetTables replaces all that [Append] has added, from the next start on.
func (r *Rig) SetTables(tables ...string) { r.tables = tables }

// KeyRef returns a reference to the key of one of package devnet's accounts.
func (r *Rig) KeyRef(account int) string {
	return "file:" + filepath.Join(r.Dir, fmt.Sprintf("account-%d.key", account))
}

// WriteFile puts a private file in the daemon's folder, and returns its path.
func (r *Rig) WriteFile(name, content string) string {
	r.t.Helper()
	path := filepath.Join(r.Dir, name)
	r.check("write "+name, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (r *Rig) writeSecrets() {
	r.WriteFile("ops.token", Token)
	for account := range devnet.Accounts {
		r.WriteFile(filepath.Base(r.KeyRef(account)), devnet.PrivateKeyHex(account))
	}
}

// List spells strings as a TOML array.
func List(items ...string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = strconv.Quote(item)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

func (r *Rig) defaults() map[string]string {
	settings := map[string]string{
		"chain.id":               strconv.FormatUint(r.ChainID, 10),
		"chain.rpc":              List(r.Proxy.URL),
		"chain.confirmations":    "0",
		"chain.finality":         "20",
		"chain.poll_interval":    `"50ms"`,
		"keys.oracle":            strconv.Quote(r.KeyRef(devnet.Oracle)),
		"keys.issuer":            strconv.Quote(r.KeyRef(devnet.Issuer)),
		"keys.payments":          strconv.Quote(r.KeyRef(devnet.Payments)),
		"keys.pricing":           strconv.Quote(r.KeyRef(devnet.Pricing)),
		"keys.senders":           List(r.KeyRef(devnet.Sender1), r.KeyRef(devnet.Sender2)),
		"relayer.resubmit_after": `"300ms"`,
		"api.listen":             `"127.0.0.1:0"`,
	}
	for _, contract := range r.At.Settings() {
		settings["contracts."+contract.Name] = strconv.Quote(contract.Address.Hex())
	}
	return settings
}

// WriteConfig writes the config as it now stands, and returns its path.
func (r *Rig) WriteConfig() string {
	r.t.Helper()
	r = r.root()
	const ops = "\n[[api.tokens]]\nname = \"ops\"\ntoken = \"file:ops.token\"\nscopes = [\"admin\"]\n\n"
	return r.WriteFile("sigrelay.toml", "data_dir = \"data\"\n"+r.writeChains()+r.settingsText()+ops+strings.Join(r.tables, "\n"))
}

func (r *Rig) configText() string { return r.settingsText() + strings.Join(r.tables, "\n") }

func (r *Rig) settingsText() string {
	settings := r.defaults()
	maps.Copy(settings, r.settings)
	var text strings.Builder
	var table string
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if settings[name] == "" {
			continue
		}
		own, key, _ := strings.Cut(name, ".")
		if own != table {
			table = own
			fmt.Fprintf(&text, "\n[%s]\n", table)
		}
		fmt.Fprintf(&text, "%s = %s\n", key, settings[name])
	}
	return text.String()
}

// UsePostgres keeps the store in a database, as the named deployment, from the next start on.
func (r *Rig) UsePostgres(url, name string) {
	r.t.Helper()
	r.Set("store.postgres", strconv.Quote("file:"+r.WriteFile("database.url", url)))
	r.Set("store.name", strconv.Quote(name))
}
