package attest

import (
	"errors"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestJudgeRelay(t *testing.T) {
	const nonce, now = 5, 1000
	issuer := signer{isIssuer: &chain.Result[bool]{Value: true}}
	for name, c := range map[string]struct {
		by              signer
		expiresAt, next uint64
		want            intent.Code
	}{
		"no expiry":          {issuer, 0, nonce, ""},
		"in its last second": {issuer, now + 1, nonce, ""},
		"expired":            {issuer, now, nonce, codeExpired},
		"a used nonce":       {issuer, 0, nonce + 1, flow.CodeNonceUsed},
		"a nonce ahead":      {issuer, 0, nonce - 1, flow.CodeNonceAhead},
		"not an issuer":      {signer{isIssuer: &chain.Result[bool]{}}, 0, nonce, codeNotIssuer},
		"a bad signature":    {signer{invalid: errors.New("high s"), isIssuer: &chain.Result[bool]{}}, 0, nonce, flow.CodeInvalidSignature},
	} {
		var r request
		r.Nonce, r.ExpiresAt = nonce, c.expiresAt
		if got, rejected := judgeRelay(r, c.by, c.next, now); got.Code != c.want || rejected != (c.want != "") {
			t.Errorf("%s: got %+v, rejected %t; want %q", name, got, rejected, c.want)
		}
	}
}

func TestAnIntentIsKeptWhileASignatureCanLand(t *testing.T) {
	at4, at5 := intent.Attempt{Nonce: 4, Effect: common.Hash{4}}, intent.Attempt{Nonce: 5, Effect: common.Hash{5}}
	for name, c := range map[string]struct {
		kind     intent.Kind
		state    intent.State
		attempts []intent.Attempt
		landed   common.Hash
		want     bool
	}{
		"never signed":                {KindIssue, intent.Cancelled, nil, common.Hash{}, false},
		"signed, then cancelled":      {KindIssue, intent.Cancelled, []intent.Attempt{at4}, common.Hash{}, true},
		"signed by somebody else":     {KindRelay, intent.Cancelled, []intent.Attempt{at4}, common.Hash{}, false},
		"landed at its highest nonce": {KindIssue, intent.Final, []intent.Attempt{at4, at5}, at5.Effect, false},
		"landed at a lower nonce":     {KindIssue, intent.Final, []intent.Attempt{at5, at4}, at4.Effect, true},
	} {
		in := &intent.Intent{Draft: intent.Draft{Kind: c.kind}, Status: c.state.Status(), Attempts: c.attempts, Result: intent.HashResult(resultID, c.landed)}
		if got := mustKeep(in); got != c.want {
			t.Errorf("%s: got %t; want %t", name, got, c.want)
		}
	}
}
