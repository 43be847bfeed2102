package ocx

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

type vectors struct {
	Digests []struct {
		Type      string
		Domain    eip712.Domain
		Message   json.RawMessage
		Digest    common.Hash
		Signer    common.Address
		Signature hexutil.Bytes
	}
	AttestationIDs []struct {
		Type          string
		Message       json.RawMessage
		Issuer        common.Address
		AttestationID common.Hash
	}
	SubjectIDs []struct {
		SubjectType, Salt, SubjectID common.Hash
		Controller                   common.Address
	}
	ArrayHashes []struct {
		Items []common.Hash
		Hash  common.Hash
	}
}

func loadVectors(t testing.TB) vectors {
	t.Helper()
	data, err := os.ReadFile("../../../testdata/vectors/ocx-hashes.json")
	if err != nil {
		t.Fatal(err)
	}
	var v vectors
	if err := json.Unmarshal(data, &v); err != nil {
		t.Fatal(err)
	}
	if min(len(v.Digests), len(v.AttestationIDs), len(v.SubjectIDs), len(v.ArrayHashes)) == 0 {
		t.Fatal("a group of vectors is empty")
	}
	return v
}

func object(t testing.TB, body string) *field.Object {
	t.Helper()
	o, err := field.Parse([]byte(body))
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func readPayload(typeName string, o *field.Object) eip712.Struct {
	if typeName == TypeAttestation || typeName == TypeSubjectAttestation {
		return ReadClaim(typeName, o).Payload()
	}
	return ReadCommit(typeName, o).Payload()
}

// wideV1 reads a version 1 payload whose time or nonce is too large for a Commit.
func wideV1(o *field.Object) (eip712.Struct, bool) {
	timestamp, nonce := o.Uint256("timestamp"), o.Uint256("nonce")
	if timestamp.IsUint64() && nonce.IsUint64() {
		return eip712.Struct{}, false
	}
	return riskV1Type.New(eip712.Address(o.Address("user")), eip712.Uint256(o.Uint256("score")),
		eip712.Uint256(o.Uint256("riskTier")), eip712.Uint256(timestamp), eip712.Uint256(nonce)), true
}

func TestDigestVectors(t *testing.T) {
	for i, v := range loadVectors(t).Digests {
		o := object(t, string(v.Message))
		payload := readPayload(v.Type, o)
		wide, isWide := eip712.Struct{}, false
		if v.Type == TypeRiskPayload {
			wide, isWide = wideV1(object(t, string(v.Message)))
		}
		if refused := o.Err() != nil; refused != isWide {
			t.Errorf("vector %d: reading gave %v", i, o.Err())
		}
		if isWide {
			payload = wide
		}
		digest := v.Domain.Message(payload).Digest()
		if signer, err := eip712.Recover(digest, v.Signature); digest != v.Digest || signer != v.Signer {
			t.Errorf("vector %d: digest %s, signer %s, %v", i, digest, signer, err)
		}
		var want bytes.Buffer
		json.HTMLEscape(&want, v.Message)
		if got, err := json.Marshal(payload); err != nil || string(got) != want.String() {
			t.Errorf("vector %d: JSON is %s, %v", i, got, err)
		}
	}
}

func TestHashVectors(t *testing.T) {
	all := loadVectors(t)
	for _, v := range all.AttestationIDs {
		if got := ReadClaim(v.Type, object(t, string(v.Message))).ID(v.Issuer); got != v.AttestationID {
			t.Errorf("%s id is %s; want %s", v.Type, got, v.AttestationID)
		}
	}
	for _, v := range all.SubjectIDs {
		if got := SubjectID(v.SubjectType, v.Controller, v.Salt); got != v.SubjectID {
			t.Errorf("subject id is %s; want %s", got, v.SubjectID)
		}
	}
	for _, v := range all.ArrayHashes {
		if got := HashList(v.Items); got != v.Hash {
			t.Errorf("hash of %v is %s; want %s", v.Items, got, v.Hash)
		}
	}
}

// Whatever is read must hash the same once written out and read again.
func FuzzReadPayload(f *testing.F) {
	for _, v := range loadVectors(f).Digests {
		f.Add(v.Type, []byte(v.Message))
	}
	f.Fuzz(func(t *testing.T, typeName string, body []byte) {
		o, err := field.Parse(body)
		if err != nil {
			return
		}
		payload := readPayload(typeName, o)
		if o.Err() != nil {
			return
		}
		encoded, err := json.Marshal(payload)
		if err != nil {
			t.Fatal(err)
		}
		if payload.TypeName() != typeName || readPayload(typeName, object(t, string(encoded))).Hash() != payload.Hash() {
			t.Fatalf("%s changed on its way through %s", body, encoded)
		}
	})
}
