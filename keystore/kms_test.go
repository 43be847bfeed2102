package keystore_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/test/kmstest"
	"github.com/sigrelay/sigrelay/keystore"
)

const secp256k1 = "ECC_SECG_P256K1"

func TestKMSReferences(t *testing.T) {
	const id, arn = "1234abcd-12ab-34cd-56ef-1234567890ab", "arn:aws:kms:eu-west-2:111122223333:"
	const forms = `by "alias/NAME", or by the ARN`
	for ref, want := range map[string]string{
		"awskms:" + id: "",
		"awskms:mrk-1234abcd12ab34cd56ef1234567890ab":             "",
		"awskms:alias/sigrelay/oracle_2":                          "",
		"awskms:" + arn + "key/" + id:                             "",
		"awskms:" + arn + "alias/oracle":                          "",
		"awskms:arn:aws-cn:kms:cn-north-1:111122223333:key/" + id: "",
		"awskms:":              forms,
		"awskms:oracle":        forms,
		"awskms:alias/\x1b[2J": forms,
		"awskms:" + id + "\n":  forms,
		"awskms:arn:aws:iam::111122223333:role/x":  forms,
		"awskms:" + strings.Repeat("ab", 32):       forms,
		"awskms:alias/" + strings.Repeat("ab", 32): forms,
		arn + "key/" + id:                          `write "awskms:" before`,
	} {
		err := keystore.Validate(ref)
		if (err == nil) != (want == "") || err != nil && (!strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "abab")) {
			t.Errorf("%q: got %v, want %q", ref, err, want)
		}
	}
}

func TestKMS(t *testing.T) {
	server := kmstest.Start(t)
	server.Setenv()
	created, other := server.Create("alias/ours", secp256k1), server.Create("alias/other", secp256k1)
	open := func(name string) (keystore.Signer, error) { return keystore.Open("awskms:"+name, keystore.Options{}) }
	key := must(open("alias/ours"))
	sign := func() error {
		_, err := key.SignTypedData(t.Context(), mail)
		return err
	}
	expect := func(t *testing.T, err error, want string, passing bool) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, keystore.ErrUnavailable) != passing || strings.Contains(err.Error(), kmstest.Secret) {
			t.Errorf("got %v; want %q, unavailable: %t, and no credential", err, want, passing)
		}
	}

	t.Run("every name is the same account", func(t *testing.T) {
		for _, name := range []string{created.KeyID, created.ARN, strings.Replace(created.ARN, "key/"+created.KeyID, "alias/ours", 1)} {
			if same, err := open(name); err != nil || same.Address() != key.Address() {
				t.Errorf("%s: %v, %v", name, same, err)
			}
		}
		if printed := fmt.Sprintf("%v %+v %#v", key, key, key); strings.Contains(printed, kmstest.Secret) {
			t.Errorf("printed as %s", printed)
		}
	})

	t.Run("signatures differ, and all are Ethereum's", func(t *testing.T) {
		const rounds = 40 // Half have a high s, and half each v.
		seen := map[string]bool{}
		for range rounds {
			signature := must(key.SignTypedData(t.Context(), mail))
			if signer, err := eip712.Recover(mail.Digest(), signature); err != nil || signer != key.Address() { // It refuses a high s.
				t.Fatalf("%x is by %s: %v", signature, signer, err)
			}
			seen[string(signature)] = true
		}
		if len(seen) != rounds {
			t.Errorf("%d of %d differ", len(seen), rounds)
		}
	})

	t.Run("transactions", func(t *testing.T) {
		rules := types.LatestSignerForChainID(chainID)
		for _, tx := range []*types.Transaction{types.NewTx(legacy), types.NewTx(dynamic)} {
			signed := must(key.SignTx(t.Context(), tx, chainID))
			if from, err := types.Sender(rules, signed); err != nil || from != key.Address() || !signed.Protected() || rules.Hash(signed) != rules.Hash(tx) {
				t.Errorf("type %d is from %s: %v", tx.Type(), from, err)
			}
		}
		for _, wrong := range []*big.Int{nil, big.NewInt(5)} {
			if _, err := key.SignTx(t.Context(), types.NewTx(dynamic), wrong); err == nil {
				t.Errorf("signed for chain %v", wrong)
			}
		}
	})

	t.Run("an ARN brings its region", func(t *testing.T) {
		t.Setenv("AWS_REGION", "")
		_, err := open("alias/ours")
		expect(t, err, "no AWS region is set", false)
		t.Setenv("AWS_REGION", "us-east-1")
		defer server.Set(nil)
		server.Set(func(operation string, w http.ResponseWriter, r *http.Request) bool {
			return !strings.Contains(r.Header.Get("Authorization"), "/eu-west-2/kms/") && kmstest.Refuse(400, "NotFoundException")(operation, w, r)
		})
		if _, err := open(created.ARN); err != nil {
			t.Error(err)
		}
	})

	t.Run("keys that will not do", func(t *testing.T) {
		server.Create("alias/p256", "ECC_NIST_P256")
		server.Create("alias/aes", "SYMMETRIC_DEFAULT")
		server.Do("DisableKey", map[string]any{"KeyId": server.Create("alias/off", secp256k1).KeyID})
		server.Do("ScheduleKeyDeletion", map[string]any{"KeyId": server.Create("alias/doomed", secp256k1).KeyID})
		for name, want := range map[string]string{
			"alias/p256":   `KMS key alias/p256: its spec is "ECC_NIST_P256"; create an asymmetric key with the spec ECC_SECG_P256K1`,
			"alias/aes":    "it is not a signing key",
			"alias/off":    "the key is disabled; enable it",
			"alias/doomed": "pending deletion",
			"alias/typo":   "there is no such key",
		} {
			_, err := open(name)
			expect(t, err, want, false)
		}
	})

	t.Run("failures", func(t *testing.T) {
		defer server.Set(nil)
		for _, c := range []struct {
			fault   kmstest.Fault
			want    string
			passing bool
		}{
			{kmstest.Refuse(400, "AccessDeniedException"), "permission is denied; allow kms:GetPublicKey and kms:Sign", false},
			{kmstest.Refuse(400, "ExpiredTokenException"), "does not accept the credentials", false},
			{kmstest.Refuse(400, "NewKindOfException"), "HTTP 400 NewKindOfException", false},
			{kmstest.Refuse(400, kmstest.Secret), "HTTP 400", false},
			{kmstest.Refuse(400, "ThrottlingException"), "requests are being throttled", true},
			{kmstest.Refuse(500, "KMSInternalException"), "HTTP 500 KMSInternalException", true},
			{kmstest.Down, "failed: ", true},
		} {
			server.Set(c.fault)
			_, err := open("alias/ours")
			expect(t, err, c.want, c.passing)
			expect(t, sign(), c.want, c.passing)
		}
	})

	t.Run("a moment's throttling is not noticed", func(t *testing.T) {
		defer server.Set(nil)
		var calls atomic.Int32
		server.Set(func(operation string, w http.ResponseWriter, r *http.Request) bool {
			return calls.Add(1) == 1 && kmstest.Refuse(400, "ThrottlingException")(operation, w, r)
		})
		if err := sign(); err != nil {
			t.Error(err)
		}
	})

	t.Run("the caller can give up", func(t *testing.T) {
		defer server.Set(nil)
		ctx, cancel := context.WithCancel(t.Context())
		server.Set(func(_ string, _ http.ResponseWriter, r *http.Request) bool {
			_, _ = io.Copy(io.Discard, r.Body) // Only then does the server notice that the client has left.
			cancel()
			<-r.Context().Done()
			return true
		})
		if _, err := key.SignTypedData(ctx, mail); !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	})

	t.Run("another key's signature is refused", func(t *testing.T) {
		defer server.Set(nil)
		server.Set(func(_ string, _ http.ResponseWriter, r *http.Request) bool {
			r.Body = io.NopCloser(bytes.NewReader(bytes.ReplaceAll(must(io.ReadAll(r.Body)), []byte(created.KeyID), []byte(other.KeyID))))
			return false
		})
		expect(t, sign(), "it signed another message, or with another key", false)
	})

	t.Run("an open key outlasts a move of its alias", func(t *testing.T) {
		server.Do("UpdateAlias", map[string]any{"AliasName": "alias/ours", "TargetKeyId": other.KeyID})
		if err := sign(); err != nil || must(open("alias/ours")).Address() == key.Address() {
			t.Errorf("signing gave %v, or the alias did not move", err)
		}
	})

	t.Run("a key that is disabled while open", func(t *testing.T) {
		server.Do("DisableKey", map[string]any{"KeyId": created.KeyID})
		expect(t, sign(), "Sign gave DisabledException", false)
		server.Do("EnableKey", map[string]any{"KeyId": created.KeyID})
		if err := sign(); err != nil {
			t.Error(err)
		}
	})
}
