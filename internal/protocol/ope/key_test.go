package ope_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

// The key of RFC 8037, appendix A.
const (
	rfcSeed = "nWGxne_9WmC6hEr0kuwsxERJxWl7MmkZcDusAxyuf2A"
	rfcJWK  = `{"crv":"Ed25519","kid":"ed25519-21fe31dfa154a261","kty":"OKP","x":"11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo"}`
)

func TestSeedSpellingsGiveOneKey(t *testing.T) {
	for _, text := range []string{
		rfcSeed,
		" nWGxne/9WmC6hEr0kuwsxERJxWl7MmkZcDusAxyuf2A=\n",
		"9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60",
	} {
		seed, err := ope.ParseSeed(text)
		signer := ope.NewSigner(seed)
		jwks := canon.UTF8.Encode(ope.KeySet{signer.KID().String(): signer.PublicKey()}.Value())
		if err != nil || string(jwks) != `{"keys":[`+rfcJWK+`]}` {
			t.Errorf("%q gave %s, %v", text, jwks, err)
		}
	}
	if _, err := ope.ParseSeed(rfcSeed[:40]); err == nil || strings.Contains(err.Error(), rfcSeed[:8]) {
		t.Errorf("a short seed gave %v", err)
	}
}

func TestPrintingASignerHidesItsSeed(t *testing.T) {
	seed, _ := ope.ParseSeed(rfcSeed)
	for _, verb := range []string{"%v", "%x", "%d"} {
		secret := strings.Trim(fmt.Sprintf(verb, seed[:4]), "[]")
		if printed := fmt.Sprintf(verb, *ope.NewSigner(seed)); strings.Contains(printed, secret) {
			t.Errorf("%s printed %s", verb, printed)
		}
	}
}

func TestParseJWKS(t *testing.T) {
	if got, err := ope.ParseJWKS([]byte(`{"keys":[{"kty":"RSA"},` + rfcJWK + `,` + rfcJWK + `]}`)); err != nil || len(got) != 1 {
		t.Errorf("got %v, %v; want the one Ed25519 key", got, err)
	}
	other := strings.Replace(rfcJWK, "11qY", "22qY", 1)
	for file, want := range map[string]string{
		rfcJWK:                     "not a JWKS",
		`{"keys":[{"kty":"RSA"}]}`: "no Ed25519 key",
		`{"keys":[` + rfcJWK + `,` + other + `]}`:                   "keys[1]: two keys have the kid",
		`{"keys":[` + strings.Replace(rfcJWK, "11qY", "", 1) + `]}`: `keys[0]: "x" must be 32 bytes`,
	} {
		if _, err := ope.ParseJWKS([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", file, err, want)
		}
	}
}

func TestCIDText(t *testing.T) {
	const want = "sha256:cbb4e253064f82c49b4f8cc0670e2166c5325ab0f397d559a01b2d5fde52e79e"
	cid, err := ope.CIDOfJSON([]byte(`{"value": 42, "message": "hello"}`))
	if text, _ := cid.MarshalText(); err != nil || string(text) != want {
		t.Errorf("got %s, %v", text, err)
	}
	var read ope.CID
	if err := read.UnmarshalText([]byte(want)); err != nil || read != cid {
		t.Errorf("got %s, %v", read, err)
	}
	if read.UnmarshalText([]byte(want[7:])) == nil || read.UnmarshalText([]byte(want[:69])) == nil {
		t.Error("part of a CID passed")
	}
}

func FuzzParseJWKS(f *testing.F) {
	f.Add([]byte(`{"keys":[` + rfcJWK + `]}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		read, err := ope.ParseJWKS(file)
		if err != nil {
			return
		}
		if again, err := ope.ParseJWKS(canon.UTF8.Encode(read.Value())); err != nil || !reflect.DeepEqual(again, read) {
			t.Fatalf("%v came back as %v, %v", read, again, err)
		}
	})
}
