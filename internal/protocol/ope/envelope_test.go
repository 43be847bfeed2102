package ope_test

import (
	"crypto/ed25519"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

var (
	sender  = ope.NewSigner(ope.Seed{4})
	senders = []ed25519.PublicKey{gateway.PublicKey(), sender.PublicKey()}
	payload = canon.Object{"rate": canon.Number("1.5")}
)

func open(body []byte, replacements ...string) (ope.Message, error) {
	envelope, err := ope.ParseEnvelope([]byte(strings.NewReplacer(replacements...).Replace(string(body))))
	if err != nil {
		return ope.Message{}, err
	}
	return envelope.Open(senders, noon)
}

func TestUnsignedDifferencesLeaveTheSameMessage(t *testing.T) {
	body := sender.Seal(traceID, noon, payload)
	want, err := open(body)
	if err != nil || !want.Sender.Equal(sender.PublicKey()) || want.TraceID != traceID || want.CID != ope.CIDOf(payload) {
		t.Fatalf("got %+v, %v", want, err)
	}
	for _, change := range [][]string{
		{`"cid"`, `"unknown"`},
		{`"jwk"`, `"jwks_uri"`},
		{sender.String(), "any name"},
		{"application/json", "other"},
		{`1.5`, ` 15e-1`},
		{`","target_type"`, `==","target_type"`},
	} {
		got, err := open(body, change...)
		if err != nil || got.ID != want.ID || string(got.Form.Encode(got.Payload)) != `{"rate":1.5}` {
			t.Errorf("%q gave %+v, %v", change, got, err)
		}
	}
	for _, other := range [][]byte{gateway.Seal(traceID, noon, payload), sender.Seal(traceID, noon.Add(time.Microsecond), payload)} {
		if got, err := open(other); err != nil || got.ID == want.ID {
			t.Errorf("another message has the same ID, or failed: %v", err)
		}
	}
}

func TestEnvelopesThatDoNotOpen(t *testing.T) {
	good := sender.Seal(traceID, noon, payload)
	for name, c := range map[string]struct {
		body   []byte
		change []string
		want   error
	}{
		"payload changed":         {good, []string{"1.5", "2.5"}, ope.ErrCID},
		"payload changed, no cid": {good, []string{"1.5", "2.5", `"cid"`, `"x"`}, ope.ErrSignature},
		"trace changed":           {good, []string{traceID, "other"}, ope.ErrSignature},
		"time respelt":            {good, []string{"+00:00", "Z"}, ope.ErrSignature},
		"signature not base64":    {good, []string{`"signature":"`, `"signature":"!`}, ope.ErrSignature},
		"stranger":                {stranger.Seal(traceID, noon, payload), nil, ope.ErrUnknownSender},
		"stranger with our kid":   {stranger.Seal(traceID, noon, payload), []string{stranger.String(), sender.String()}, ope.ErrUnknownSender},
		"stranger with no key":    {stranger.Seal(traceID, noon, payload), []string{`"jwk"`, `"x"`}, ope.ErrUnknownSender},
		"just old enough":         {sender.Seal(traceID, noon.Add(-ope.MaxSkew), payload), nil, nil},
		"too old":                 {sender.Seal(traceID, noon.Add(-ope.MaxSkew-time.Second), payload), nil, ope.ErrSkew},
		"too new":                 {sender.Seal(traceID, noon.Add(ope.MaxSkew+time.Second), payload), nil, ope.ErrSkew},
		"centuries ahead":         {sender.Seal(traceID, noon.AddDate(900, 0, 0), payload), nil, ope.ErrSkew},
	} {
		if _, err := open(c.body, c.change...); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestEnvelopeShape(t *testing.T) {
	for _, c := range [][3]string{
		{`"trace_id"`, `"trace"`, "trace_id is required"},
		{traceID, "a b", "trace_id must be"},
		{traceID, "..", "trace_id must be"},
		{"+00:00", "", "ts must be"},
		{`{"rate":1.5}`, `[]`, "payload must be an object"},
		{`"rate":1.5`, `"rate":1,"rate":1.5`, "appears twice"},
		{`"cid":`, `"cid":7,"x":`, "cid must be a string"},
		{`"sender"`, `"from"`, "sender must be"},
		{"OKP", "RSA", "sender.jwk"},
	} {
		if _, err := open(sender.Seal(traceID, noon, payload), c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s as %s gave %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

// Only the one message that was signed opens.
func FuzzParseEnvelope(f *testing.F) {
	body := sender.Seal(traceID, noon, payload)
	want, _ := open(body)
	f.Add(body)
	f.Fuzz(func(t *testing.T, body []byte) {
		got, err := open(body)
		if err == nil && (got.ID != want.ID || ope.CIDOf(got.Payload) != want.CID) {
			t.Fatalf("opened %+v", got)
		}
	})
}
