package keystore_test

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	gethkeystore "github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/keystore"
)

// Anvil's account 0.
const (
	keyHex   = "ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80"
	password = " pass wörd"
)

var (
	address = common.HexToAddress("0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266")
	private = crypto.ToECDSAUnsafe(common.FromHex(keyHex))
)

type digest common.Hash

func (d digest) Digest() common.Hash          { return common.Hash(d) }
func (d digest) MarshalJSON() ([]byte, error) { return nil, errors.ErrUnsupported }

// open saves content to a file and opens that with the scheme.
func open(t *testing.T, scheme, content, password string) (keystore.Signer, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "key"), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return keystore.Open(scheme+":key", keystore.Options{Dir: dir, Password: func() (string, error) { return password, nil }})
}

func utf16(text string) string {
	encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	return encoded
}

func gethFile(tb testing.TB) string {
	tb.Helper()
	file, err := gethkeystore.EncryptKey(&gethkeystore.Key{Address: address, PrivateKey: private}, password, 2, 1)
	if err != nil {
		tb.Fatal(err)
	}
	return string(file)
}

func cast(t *testing.T, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), testchain.Tool(t, "cast"), args...).Output()
	if err != nil {
		t.Fatalf("cast: %v", err)
	}
	return strings.TrimSpace(string(output))
}

func TestOpensKeysAsPeopleSaveThem(t *testing.T) {
	dir := t.TempDir()
	cast(t, "wallet", "import", "key", "--keystore-dir", dir, "--private-key", keyHex, "--unsafe-password", password)
	castFile, err := os.ReadFile(filepath.Join(dir, "key"))
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct{ scheme, content string }{
		"bare":        {"file", keyHex},
		"0x":          {"file", "  0x" + keyHex + "\n\n"},
		"upper case":  {"file", "0X" + strings.ToUpper(keyHex)},
		"Notepad":     {"file", "\uFEFF0x" + keyHex + "\r\n"},
		"PowerShell":  {"file", utf16(keyHex + "\r\n")},
		"geth":        {"keystore", gethFile(t)},
		"geth UTF-16": {"keystore", utf16(gethFile(t))},
		"cast":        {"keystore", string(castFile)},
	} {
		if signer, err := open(t, c.scheme, c.content, password); err != nil || signer.Address() != address {
			t.Errorf("%s: got %v, %v", name, signer, err)
		}
	}
}

func TestRefusesBadKeysWithoutShowingThem(t *testing.T) {
	file := gethFile(t)
	edited := func(old, replacement string) string { return strings.Replace(file, old, replacement, 1) }
	for name, c := range map[string]struct{ scheme, content, want string }{
		"empty":          {"file", "\n", "is empty"},
		"short":          {"file", keyHex[:62], "found 62 digits"},
		"odd":            {"file", keyHex[:63], "odd number"},
		"typo":           {"file", keyHex[:63] + "o", "not a hex digit"},
		"address":        {"file", address.Hex(), "looks like an address"},
		"phrase":         {"file", strings.Repeat("test ", 11) + "junk", "seed phrase"},
		"zero":           {"file", strings.Repeat("0", 64), "outside the range"},
		"too large":      {"file", strings.Repeat("f", 64), "outside the range"},
		"encrypted":      {"file", file, `write "keystore:PATH"`},
		"plain":          {"keystore", keyHex, `write "file:PATH"`},
		"cut short":      {"keystore", file[:100], "not a version 3 keystore"},
		"no salt":        {"keystore", edited(`"salt"`, `"pepper"`), "kdfparams"},
		"no cost":        {"keystore", edited(`"n":2,`, ""), "kdfparams"},
		"endless cost":   {"keystore", edited(`"n":2,`, `"n":1099511627776,`), "kdfparams"},
		"short dklen":    {"keystore", edited(`"dklen":32`, `"dklen":8`), "kdfparams"},
		"long iv":        {"keystore", edited(`"iv":"`, `"iv":"00`), "cipherparams"},
		"unknown cipher": {"keystore", edited("aes-128-ctr", "rot13"), "cipher not supported"},
	} {
		signer, err := open(t, c.scheme, c.content, password)
		if signer != nil || err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), keyHex[:8]) {
			t.Errorf("%s: got %v, want %q and no key", name, err, c.want)
		}
	}
}

func TestRefusesBadReferencesWithoutShowingThem(t *testing.T) {
	for ref, want := range map[string]string{
		"":                                       "must be",
		"keystore:":                              "must be",
		keyHex:                                   "private key itself",
		"0x" + keyHex:                            "private key itself",
		"env:" + keyHex:                          "not set",
		"env:0x" + keyHex:                        "name of a variable",
		"file:" + keyHex:                         "no such file",
		"keystore:0x" + keyHex:                   "no such file",
		"remote:0x1@" + keyHex:                   "40 hex digits",
		"remote:" + keyHex:                       "40 hex digits",
		"remote:" + address.Hex():                "must be a URL",
		"remote:" + address.Hex() + "@" + keyHex: "must be a URL",
		"remote:" + strings.Replace(address.Hex(), "F", "f", 1) + "@http://127.0.0.1": "checksum",
	} {
		_, err := keystore.Open(ref, keystore.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), keyHex[:8]) {
			t.Errorf("%q: got %v, want %q and no key", ref, err, want)
		}
	}
}

func TestPassword(t *testing.T) {
	if _, err := open(t, "keystore", gethFile(t), strings.TrimSpace(password)); !errors.Is(err, keystore.ErrWrongPassword) {
		t.Errorf("wrong password: %v", err)
	}
	path := filepath.Join(t.TempDir(), "key")
	if err := os.WriteFile(path, []byte(gethFile(t)), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := keystore.Open("keystore:"+path, keystore.Options{}); !errors.Is(err, keystore.ErrNoPassword) {
		t.Errorf("no password: %v", err)
	}
}

func TestSignatureEqualsCasts(t *testing.T) {
	hash := crypto.Keccak256Hash([]byte("payload"))
	signature, err := keystore.NewKey(private).SignTypedData(t.Context(), digest(hash))
	if want := cast(t, "wallet", "sign", "--no-hash", "--private-key", keyHex, hash.Hex()); err != nil || hexutil.Encode(signature) != want {
		t.Fatalf("got %x, %v; want %s", signature, err, want)
	}
}

func TestTransactionsAreBoundToTheirChain(t *testing.T) {
	key, unsigned := keystore.NewKey(private), types.NewTx(&types.LegacyTx{Gas: 21_000})
	tx, err := key.SignTx(t.Context(), unsigned, big.NewInt(5))
	if err != nil {
		t.Fatal(err)
	}
	if from, err := types.Sender(types.LatestSignerForChainID(big.NewInt(5)), tx); err != nil || from != address || tx.ChainId().Int64() != 5 {
		t.Errorf("signed by %s for chain %d, %v", from, tx.ChainId(), err)
	}
	if _, err := key.SignTx(t.Context(), unsigned, nil); err == nil {
		t.Error("signed for every chain")
	}
}

func TestKeyNeverPrintsItsSecret(t *testing.T) {
	key := keystore.NewKey(private)
	number := new(big.Int).SetBytes(common.FromHex(keyHex))
	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%x", "%d"} {
		for _, value := range []any{key, *key, struct{ hidden keystore.Key }{*key}} {
			text := fmt.Sprintf(verb, value)
			if strings.Contains(text, keyHex[:8]) || strings.Contains(text, number.String()[:12]) || strings.Contains(text, "Curve") {
				t.Errorf("%s prints %s", verb, text)
			}
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(gethFile(f))
	f.Add("0x" + keyHex)
	f.Add(`{"version":3,"crypto":{"cipher":"aes-128-ctr","cipherparams":{"iv":"` + keyHex[:32] +
		`"},"kdf":"pbkdf2","kdfparams":{"c":1,"dklen":32,"prf":"hmac-sha256","salt":"00"}}}`)
	f.Fuzz(func(t *testing.T, content string) {
		for _, scheme := range []string{"file", "keystore"} {
			signer, err := open(t, scheme, content, password)
			if (signer == nil) == (err == nil) || err != nil && strings.Contains(err.Error(), keyHex) {
				t.Fatalf("%s: got %v, %v", scheme, signer, err)
			}
		}
	})
}
