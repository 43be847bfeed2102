package uwu

import (
	"encoding/json"
	"errors"
	"os"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

type vector struct {
	PayerVPA, PayeeVPA, UTR string
	Domain                  eip712.Domain
	Message                 json.RawMessage
	Digest                  common.Hash
	Signature               hexutil.Bytes
}

func loadVectors(t testing.TB) []vector {
	t.Helper()
	data, err := os.ReadFile("../../../testdata/vectors/uwu.json")
	if err != nil {
		t.Fatal(err)
	}
	var vectors []vector
	if err := json.Unmarshal(data, &vectors); err != nil || len(vectors) == 0 {
		t.Fatalf("no vectors: %v", err)
	}
	return vectors
}

func parseAttestation(body []byte) (Attestation, error) {
	o, err := field.Parse(body)
	if err != nil {
		return Attestation{}, err
	}
	a := ReadAttestation(o)
	return a, o.Err()
}

func TestVectors(t *testing.T) {
	for _, v := range loadVectors(t) {
		a, err := parseAttestation(v.Message)
		if err != nil {
			t.Fatal(err)
		}
		domain := Domain(v.Domain.ChainID, v.Domain.Contract)
		if digest := domain.Message(a.Payload()).Digest(); digest != v.Digest {
			t.Errorf("%s: digest is %s; want %s", a.Rail, digest, v.Digest)
		}
		if got, err := json.Marshal(a.Payload()); err != nil || string(got) != string(v.Message) {
			t.Errorf("%s: JSON is %s, %v", a.Rail, got, err)
		}
		if err := (Verifier{Domain: domain, Authorized: true, Now: a.Timestamp, RiskThreshold: 70}).Verify(a, v.Signature); err != nil {
			t.Errorf("%s: %v", a.Rail, err)
		}
		n, err := noticeWith(map[string]string{"payerVpa": v.PayerVPA, "payeeVpa": v.PayeeVPA, "utr": v.UTR, "rail": a.Rail})
		if err != nil || n.PayerHash != a.PayerHash || n.PayeeHash != a.PayeeHash || n.EvidenceHash != a.EvidenceHash {
			t.Errorf("%s: the notice is %+v, %v", a.Rail, n, err)
		}
	}
}

func TestVerifyNamesTheFirstStepThatFails(t *testing.T) {
	v := loadVectors(t)[1] // risk 69
	a, err := parseAttestation(v.Message)
	if err != nil {
		t.Fatal(err)
	}
	// Every step fails at first, by the least that it can, and is mended in turn.
	verifier := Verifier{Domain: Domain(v.Domain.ChainID+1, v.Domain.Contract), Used: true, Now: a.ExpiresAt, RiskThreshold: 69}
	signature := v.Signature[:64]
	for i, step := range []struct {
		code string
		mend func()
	}{
		{"INVALID_SIGNATURE", func() { signature = v.Signature }},
		{"SIGNER_MISMATCH", func() { verifier.Domain.ChainID-- }},
		{"ORACLE_NOT_AUTHORIZED", func() { verifier.Authorized = true }},
		{"ATTESTATION_EXPIRED", func() { verifier.Now-- }},
		{"ATTESTATION_USED", func() { verifier.Used = false }},
		{"RISK_BLOCKED", func() { verifier.RiskThreshold++ }},
	} {
		err := verifier.Verify(a, signature)
		if failed, ok := errors.AsType[*StepError](err); !ok || failed.Step != i+2 || failed.Code != step.code {
			t.Fatalf("got %v; want step %d, %s", err, i+2, step.code)
		}
		step.mend()
	}
	if err := verifier.Verify(a, signature); err != nil {
		t.Fatal(err)
	}
}

func TestStatusText(t *testing.T) {
	for status, name := range map[Status]string{0: "none", 1: "open", 2: "released", 3: "refunded", 4: "disputed"} {
		var back Status
		if err := back.UnmarshalText([]byte(name)); err != nil || back != status || status.String() != name {
			t.Errorf("%d is %s, and %s is %d, %v", status, status, name, back, err)
		}
	}
	if err := new(Status).UnmarshalText([]byte("paid")); err == nil {
		t.Error("an unknown status was read")
	}
}

func FuzzReadAttestation(f *testing.F) {
	for _, v := range loadVectors(f) {
		f.Add([]byte(v.Message))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		a, err := parseAttestation(body)
		if err != nil {
			return
		}
		encoded, err := json.Marshal(a.Payload())
		if again, readErr := parseAttestation(encoded); err != nil || readErr != nil || again.Payload().Hash() != a.Payload().Hash() {
			t.Fatalf("%s changed on its way through %s: %v, %v", body, encoded, err, readErr)
		}
	})
}
