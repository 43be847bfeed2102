package keycrypt

import (
	"bytes"
	"errors"
	"testing"

	gethkeystore "github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/crypto"
)

func sealed(t *testing.T, password string, kdf KDF) *File {
	t.Helper()
	private, _ := crypto.GenerateKey()
	text, err := Seal(private, password, kdf)
	if err != nil {
		t.Fatal(err)
	}
	if key, err := gethkeystore.DecryptKey(text, password); err != nil || !key.PrivateKey.Equal(private) {
		t.Fatalf("geth does not find the key in %s: %v", text, err)
	}
	f, err := Parse(string(text))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFilesThatShareASaltTakeOneDerivationAndOpenInGeth(t *testing.T) {
	kdf := newScrypt(2, 1)
	files := []*File{sealed(t, "open sesame", kdf), sealed(t, "open sesame", kdf)}
	if bytes.Equal(files[0].Crypto.CipherParams.IV, files[1].Crypto.CipherParams.IV) {
		t.Error("the files share an IV, and so a key stream")
	}
	clear(derived.keys)
	for _, f := range append(files, files...) {
		if key, err := f.Open("open sesame"); err != nil || !bytes.EqualFold([]byte(crypto.PubkeyToAddress(key.PublicKey).Hex()[2:]), []byte(f.Address)) {
			t.Fatalf("the file of %s: %v", f.Address, err)
		}
	}
	if len(derived.keys) != 1 {
		t.Errorf("%d keys were derived", len(derived.keys))
	}
	for _, key := range derived.keys {
		key[16]++
	}
	if _, err := files[0].Open("open sesame"); !errors.Is(err, ErrWrongPassword) {
		t.Errorf("the key was derived again: %v", err)
	}
}

func TestAKeyThatWasDerivedServesNoOtherPasswordOrCost(t *testing.T) {
	f := sealed(t, "open sesame", newScrypt(2, 1))
	if _, err := f.Open("open barley"); !errors.Is(err, ErrWrongPassword) {
		t.Errorf("another password: %v", err)
	}
	f.Crypto.KDFParams.N = 4
	if _, err := f.Open("open sesame"); !errors.Is(err, ErrWrongPassword) {
		t.Errorf("another cost: %v", err)
	}
}

func TestTheCostsAreGeths(t *testing.T) {
	standard, light := Standard(), Light()
	if standard.N != gethkeystore.StandardScryptN || standard.P != gethkeystore.StandardScryptP || light.N != gethkeystore.LightScryptN || light.P != gethkeystore.LightScryptP {
		t.Errorf("they are %+v and %+v", standard, light)
	}
}
