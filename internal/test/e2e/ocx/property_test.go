package ocx

import (
	"flag"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var seeds = flag.Uint64("seeds", 4, "how many random histories to play")

const (
	stepsPerHistory = 40
	deepestReorg    = 4
)

// A seed fixes what is done, but not how far the daemon has got at each step.
func TestEveryHistoryEndsWithEveryProfileEqualToTheEngines(t *testing.T) {
	t.Parallel()
	for seed := range *seeds {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			confirmations := int(seed % 2 * 2)
			w := newWorld(t, rig.Set("chain.confirmations", strconv.Itoa(confirmations)), rig.Set("credit.max_commits_per_hour", "1000"))
			w.Mine(deepestReorg)
			w.Start()
			h := history{world: w, dice: rand.New(rand.NewPCG(seed, 0)), subjects: []ocx.Subject{wallet, deal, rig.Wallet(2), rig.Deal(2)}}
			h.replays, h.signed = seed%4 >= 2, w.record(sendMethod)
			for range stepsPerHistory {
				h.step()
			}
			h.awaitAgreement(confirmations)
			h.checkRequests()
		})
	}
}

type history struct {
	*world
	dice     *rand.Rand
	subjects []ocx.Subject
	requests []request
	// replays says whether a stranger submits what the daemon has signed.
	replays bool
	signed  *callLog
}

// request is an attestation that the daemon was asked for. No two have the same data.
type request struct {
	id intent.ID
	ocx.Statement
}

func pick[T any](h *history, from []T) T { return from[h.dice.IntN(len(from))] }

func (h *history) step() {
	subject := pick(h, h.subjects)
	s := statement(subject, pick(h, []string{kyb, dscr, dscr, noi, sponsor}), pick(h, []int64{9000, 12000, 14000})+int64(len(h.requests)))
	if h.dice.IntN(3) == 0 {
		s.ExpiresAt = h.Head().Time + 3600*(1+h.dice.Uint64N(6))
	}
	which := h.dice.Int()
	switch roll := h.dice.IntN(100); {
	case roll < 20:
		claim := h.claim(s)
		h.try(rival, h.At.AttestationRegistry, claim.Calldata(h.signClaim(rival, claim)))
	case roll < 40:
		body := rig.Body{"subject": subject, "type": s.Type, "data": s.Data, "expiresAt": s.ExpiresAt}
		// Right after a reorg, the daemon may take the expiry to have passed.
		if answer := h.Post("/v1/attestations", body); answer.Status != http.StatusBadRequest || s.ExpiresAt == 0 {
			h.requests = append(h.requests, request{rig.Decode[intent.View](answer, http.StatusAccepted).ID, s})
		}
	case roll < 52:
		if all := slices.Concat(h.attestations(subject, rival.Address()), h.attestations(subject, ourIssuer.Address())); len(all) > 0 {
			h.try(admin, h.At.AttestationRegistry, attestationsABI.PackRevoke(all[which%len(all)].ID))
		}
	case roll < 62:
		h.JumpTime(time.Duration(1+which%180) * time.Minute)
	case roll < 74:
		h.reorg(2 + which%(deepestReorg-1))
	case roll < 79:
		commit := h.commit(ocx.V2, subject, 1)
		h.try(stranger, h.At.CreditRegistry, commit.Calldata(h.signCommit(oracle, commit)))
	case roll < 84:
		h.setLoan(wallet, int64(which%100), uint32(which%2))
	case roll < 87:
		h.Send(admin, h.At.IssuerRegistry, issuersABI.PackSetIssuerTrustScore(rival.Address(), uint16(which%10_000)))
	case roll < 90:
		h.Restart()
	case roll < 95 && h.replays:
		h.replaySignatures()
	default:
		h.awaitIdle()
	}
}

// reorg first lets a block under way finish: Anvil's rollback does not wait for it.
func (h *history) reorg(depth int) {
	h.SetAutomine(false)
	h.Mine(1)
	h.Reorg(depth)
	h.SetAutomine(true)
	h.Mine(1)
}

// replaySignatures has a stranger try each payload that the daemon has let out, newest first.
func (h *history) replaySignatures() {
	tried := map[string]bool{}
	for _, call := range slices.Backward(h.signed.all()) {
		if len(call.Data) > 0 && !tried[string(call.Data)] {
			tried[string(call.Data)] = true
			h.try(stranger, call.To, call.Data)
		}
	}
}

func (h *history) awaitAgreement(confirmations int) {
	h.t.Helper()
	h.Mine(confirmations + 1)
	var stale []ocx.Subject
	defer func() {
		for _, subject := range stale {
			h.t.Logf("%s has %+v; the engine says %+v", subject, h.Committed(subject), h.Evaluated(subject))
		}
	}()
	testchain.Eventually(h.t, "every profile to equal the engine's", func() bool {
		head := h.Head()
		if confirmations > 0 && head.TxHash != types.EmptyTxsHash {
			h.Mine(confirmations)
			return false
		}
		if !h.idle() {
			return false
		}
		stale = slices.DeleteFunc(slices.Clone(h.subjects), func(subject ocx.Subject) bool {
			attested := len(h.attestations(subject, rival.Address()))+len(h.attestations(subject, ourIssuer.Address())) > 0
			return !attested && !h.explain(subject).Tracked || h.Committed(subject) == h.Evaluated(subject)
		})
		return len(stale) == 0 && h.Head().Number.Cmp(head.Number) == 0
	})
}

// checkRequests finds each request on the chain once and in order, unless it ran out of time or was overtaken.
func (h *history) checkRequests() {
	h.t.Helper()
	want := map[ocx.Subject][]int64{}
	for _, r := range h.requests {
		switch view := h.Intent(r.id); {
		case view.State.Landed():
			want[r.Subject] = append(want[r.Subject], r.Data.Big().Int64())
		case view.Code != "ALREADY_EXPIRED" && view.Code != intent.CodeReplaced:
			h.t.Errorf("a request ended as %+v", view)
		}
	}
	for _, subject := range h.subjects {
		if !h.replays {
			equal(h.t, "the attestations of "+subject.String(), h.issued(subject), want[subject]...)
		}
		h.checkValid(subject)
	}
}

// checkValid holds even when a stranger lands signatures twice or out of turn: each
// mined request is on the chain, and the valid ones of a type are in order and once each.
func (h *history) checkValid(subject ocx.Subject) {
	h.t.Helper()
	values, place := h.issued(subject), map[int64]int{}
	for i, r := range h.requests {
		value := r.Data.Big().Int64()
		if place[value] = i + 1; r.Subject == subject && h.Intent(r.id).State.Landed() != slices.Contains(values, value) {
			h.t.Errorf("the request for %d is %+v, and the chain has %v", value, h.Intent(r.id), values)
		}
	}
	newest := map[common.Hash]int{}
	for i, attested := range h.attestations(subject, ourIssuer.Address()) {
		if !h.isValid(attested.ID) {
			continue
		}
		if place[values[i]] <= newest[attested.Type] {
			h.t.Errorf("of the attestations %v of %s, number %d is a valid copy or an older value", values, subject, i+1)
		}
		newest[attested.Type] = place[values[i]]
	}
}
