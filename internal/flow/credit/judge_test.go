package credit

import (
	"errors"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

var alice = ocx.Wallet(common.Address{1})

// inStore runs fn in a write transaction of an empty store.
func inStore(t *testing.T, fn func(store.Tx)) {
	t.Helper()
	if err := storetest.Open(t).Update(t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		t.Fatal(err)
	}
}

// createSet stores an intent to give alice a score.
func createSet(tx store.Tx, score uint16, status intent.Status) {
	draft := draftOf(KindSet, alice)
	draft.Request = intent.Encode(tx, request{Commit: ocx.Commit{Version: ocx.V2, Subject: alice, Profile: ocx.Profile{Score: score}}})
	intent.NewLedger(time.Now).Create(tx, draft, intent.Origin{}, status)
}

func TestJudge(t *testing.T) {
	// The registry holds 700, the next nonce is 5, and the rate is 3 an hour.
	const now = 100_000
	type outcome struct {
		score       uint16
		basis       client.Basis
		due, lowers bool
		code        intent.Code
		until       uint64
	}
	var (
		same, rise, fall = ocx.Profile{Score: 700}, ocx.Profile{Score: 750}, ocx.Profile{Score: 650}
		newEvidence      = ocx.Profile{Score: 700, EvidenceHash: common.Hash{1}}
		halfRate         = tracked{Commits: []uint64{now - 20, now - 10}}
		fullRate         = tracked{Commits: []uint64{now - 30, now - 20, now - 10}}
		reserved         = issuedPayloads{{Nonce: 5, HighestScore: 700, ValidUntil: now + 300, ReservedUntil: now + 60}}
		rises            = outcome{score: 750, basis: client.BasisEngine, due: true}
	)
	for name, c := range map[string]struct {
		engine    ocx.Profile
		failure   error
		record    tracked
		payloads  issuedPayloads
		set       intent.State // of an intent to pin 500
		heartbeat time.Duration
		want      outcome
	}{
		"in sync":                  {engine: same, record: fullRate, want: outcome{score: 700, basis: client.BasisEngine}},
		"a failing engine":         {failure: errors.New("reverted")},
		"a heartbeat that is due":  {engine: same, heartbeat: 1000 * time.Second, want: outcome{score: 700, basis: client.BasisEngine, due: true}},
		"a heartbeat not yet due":  {engine: same, heartbeat: 1001 * time.Second, want: outcome{score: 700, basis: client.BasisEngine}},
		"a rise within the rate":   {engine: rise, record: halfRate, want: rises},
		"a rise at the rate":       {engine: rise, record: fullRate, want: outcome{750, client.BasisEngine, true, false, codeRateLimited, now - 30 + hour}},
		"a rise an hour later":     {engine: rise, record: tracked{Commits: []uint64{now - hour, now - 20, now - 10}}, want: rises},
		"same score, half rate":    {engine: newEvidence, record: halfRate, want: outcome{700, client.BasisEngine, true, false, codeRateLimited, now - 20 + hour}},
		"half the rate rounds up":  {engine: newEvidence, record: tracked{Commits: []uint64{now - 10}}, want: outcome{score: 700, basis: client.BasisEngine, due: true}},
		"a new tier has full rate": {engine: ocx.Profile{Score: 700, RiskTier: 1}, record: halfRate, want: outcome{score: 700, basis: client.BasisEngine, due: true}},
		"a reserved nonce":         {engine: rise, payloads: reserved, want: outcome{750, client.BasisEngine, true, false, codeReserved, now + 60}},
		"a later nonce reserved":   {engine: rise, payloads: issuedPayloads{{Nonce: 6, ReservedUntil: now + 60}}, want: rises},
		"only one reservation":     {engine: rise, payloads: reserved, record: tracked{ReservationEnd: now}, want: rises},
		"a fall never waits":       {engine: fall, record: fullRate, payloads: reserved, want: outcome{score: 650, basis: client.BasisEngine, due: true, lowers: true}},
		"a better payload is live": {
			engine: same, record: fullRate, payloads: issuedPayloads{{Nonce: 5, HighestScore: 701, ValidUntil: now}},
			want: outcome{score: 700, basis: client.BasisEngine, due: true, lowers: true},
		},
		"a pin without values": {engine: fall, record: tracked{Pinned: true}, want: outcome{score: 700, basis: client.BasisPin}},
		"an overwritten pin":   {engine: fall, record: tracked{Pinned: true, Values: &rise}, want: outcome{score: 750, basis: client.BasisPin, due: true}},
		"a newer pin, queued":  {record: tracked{Pinned: true, Values: &same}, set: intent.Queued, want: outcome{score: 500, basis: client.BasisPin, due: true, lowers: true}},
		"a cancelled pin":      {record: tracked{Pinned: true, Values: &same}, set: intent.Cancelled, want: outcome{score: 700, basis: client.BasisPin}},
	} {
		t.Run(name, func(t *testing.T) {
			f := &Flow{Options: Options{MaxCommitsPerHour: 3, Heartbeat: c.heartbeat}}
			state := subjectState{subject: alice, evaluated: evaluation{Profile: c.engine}, failure: c.failure, stored: committed{same, now - 1000}, nonce: 5}
			c.record.Subject = alice
			inStore(t, func(tx store.Tx) {
				if c.payloads != nil {
					livePayloads.Put(tx, alice.Bytes(), c.payloads)
				}
				if c.set != "" {
					createSet(tx, 500, c.set.Status())
				}
				v := f.judge(tx, &c.record, state, now)
				if got := (outcome{v.Score, v.basis, v.due, v.lowers, v.waiting.Code, v.until}); got != c.want {
					t.Errorf("got %+v; want %+v", got, c.want)
				}
			})
		})
	}
}

func TestNextCommitAt(t *testing.T) {
	for name, c := range map[string]struct {
		commits []uint64
		perHour int
		want    uint64
	}{
		"no limit":                {[]uint64{10, 20}, 0, 0},
		"below the rate":          {[]uint64{10}, 2, 0},
		"at the rate":             {[]uint64{10, 20}, 2, 10 + hour},
		"above it, after a fall":  {[]uint64{10, 20, 30}, 2, 20 + hour},
		"an hour-old one is gone": {[]uint64{10, 10 + hour}, 2, 0},
		"a reorged one is gone":   {[]uint64{20, 10}, 2, 0},
	} {
		var record tracked
		for _, at := range c.commits {
			record.countCommit(at)
		}
		if got := record.nextCommitAt(c.perHour); got != c.want {
			t.Errorf("%s: got %d; want %d", name, got, c.want)
		}
	}
}

func TestJudgeRelay(t *testing.T) {
	key, err := crypto.GenerateKey()
	if err != nil {
		t.Fatal(err)
	}
	terms := oracleTerms{domain: eip712.Domain{Name: "RiskOracle", Version: "1", ChainID: 1}, window: 300}
	commit := ocx.Commit{Version: ocx.V2, Subject: alice, Profile: ocx.Profile{Score: 700}, Timestamp: 1000, Nonce: 5}
	signature, err := crypto.Sign(terms.domain.Message(commit.Payload()).Digest().Bytes(), key)
	if err != nil {
		t.Fatal(err)
	}
	signature[crypto.RecoveryIDOffset] += 27
	good, altered := request{commit, signature}, request{commit, signature}
	altered.Score++
	for name, c := range map[string]struct {
		request   request
		next, now uint64
		want      intent.Code
	}{
		"in its first second": {good, 5, 700, ""},
		"in its last second":  {good, 5, 1300, ""},
		"too early":           {good, 5, 699, codePayloadEarly},
		"expired":             {good, 5, 1301, codePayloadExpired},
		"a used nonce":        {good, 6, 1000, flow.CodeNonceUsed},
		"a nonce ahead":       {good, 4, 1000, flow.CodeNonceAhead},
		"an altered score":    {altered, 5, 1000, flow.CodeSignerMismatch},
		"a short signature":   {request{commit, signature[:64]}, 5, 1000, flow.CodeInvalidSignature},
	} {
		got, rejected := judgeRelay(c.request, terms, crypto.PubkeyToAddress(key.PublicKey), c.next, c.now)
		if got.Code != c.want || rejected != (c.want != "") {
			t.Errorf("%s: got %+v, rejected %t; want %q", name, got, rejected, c.want)
		}
	}
}
