package daytwo

import (
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/setup/rotate"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// rotateStuck is work of every kind that the old keys have signed, and that the node has not seen.
type rotateStuck struct {
	others     []intent.View
	revocation intent.View
	revoked    common.Hash
	disputed   rig.Trade
}

func (r rotator) stickWork() (s rotateStuck) {
	r.FundSeller()
	r.Start()
	s.revoked = r.Await(r.Create("/v1/attestations", rotateKYB(0)).ID, intent.Mined).Result.Hash("attestationId")
	r.AwaitInSync(rig.Wallet(0))
	paid := r.OpenTrade(time.Hour)
	s.disputed = r.OpenTrade(time.Hour)
	held := r.Await(r.Create("/v1/payments", s.disputed.Payment("400000000002", 50)).ID, intent.Held)

	r.loseTransactions()
	s.revocation = r.Await(r.Create("/v1/attestations/"+s.revoked.Hex()+"/revoke", nil).ID, intent.Sent)
	rig.Decode[intent.View](r.Post("/v1/intents/"+held.ID.String()+"/escalate", rig.Body{"reason": "unclear"}), http.StatusOK)
	s.others = append(r.Intents("kind=dispute"), r.Create("/v1/payments", paid.Payment("400000000001", 5)),
		r.Create("/v1/attestations", rotateKYB(1)), r.Create("/v1/signals", rotateSignal(0, 1)),
		r.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(2), "score": 700, "riskTier": 2}))
	for _, in := range s.others {
		r.Await(in.ID, intent.Sent)
	}
	return s
}

// landsOnce lets the work through, and sees that the new keys finish it.
func (r rotator) landsOnce(s rotateStuck, issuer, payments common.Address) {
	r.t.Helper()
	r.Proxy.Clear()
	r.awaitMining(s.others...)
	attested, released := r.Attested(), rotateEvents(r, r.At.Escrow, rotateEscrow.UnpackReleasedEvent)
	signals := rotateEvents(r, r.At.SignalRegistry, bindings.NewRiskSignalRegistry().UnpackRiskSignalSubmittedEvent)
	if len(attested) != 2 || attested[1].Issuer != issuer || len(released) != 1 || released[0].Oracle != payments || len(signals) != 1 ||
		r.Committed(rig.Wallet(2)).Score != 700 || r.TradeStatus(s.disputed.ID) != uwu.Disputed {
		r.t.Errorf("the chain has the attestations %+v, the releases %+v and %d signals", attested, released, len(signals))
	}
}

func TestRotateStolenKeysWithWorkInFlight(t *testing.T) {
	r := newRotator(t)
	stuck, results := r.stickWork(), map[roles.Role]rotate.Result{}
	for _, role := range []roles.Role{roles.Payments, roles.Issuer, roles.Oracle, roles.Pricing} {
		results[role] = r.rotate(role, "--stolen")
	}
	for role, holders := range r.holders() {
		if result, rotated := results[role]; rotated && (len(holders) != 1 || holders[0] != result.New) {
			t.Errorf("%s have the %s role", holders, role)
		}
	}
	if set := rotateEvents(r, r.At.Escrow, rotateEscrow.UnpackOracleSetEvent); len(set) != 3 || set[1].Authorized || !set[2].Authorized {
		t.Errorf("the old role was not withdrawn first: %+v", set)
	}
	if notes := strings.Join(results[roles.Issuer].Notes, " "); !strings.Contains(notes, "still count in scores, a thief's too") {
		t.Errorf("the notes are %q", notes)
	}
	r.landsOnce(stuck, results[roles.Issuer].New, results[roles.Payments].New)

	if held := r.AwaitCode(stuck.revocation.ID, intent.Held, "NOT_REVOCABLE"); !strings.Contains(held.Reason, stuck.revoked.Hex()) {
		t.Errorf("the reason is %q", held.Reason)
	}
	r.Send(rotateAdmin, r.At.AttestationRegistry, rotateRegistry.PackRevoke(stuck.revoked))
	r.Await(stuck.revocation.ID, intent.Mined)
}

func TestRotateGivesUpWaitingAndLosesNothing(t *testing.T) {
	r := newRotator(t)
	stuck := r.stickWork()
	issuer, payments := r.rotate(roles.Issuer, "--timeout", "500ms"), r.rotate(roles.Payments, "--timeout", "500ms")
	if notes := strings.Join(payments.Notes, " "); !strings.Contains(notes, "still unmined after 500ms") {
		t.Errorf("the notes are %q", notes)
	}
	r.landsOnce(stuck, issuer.New, payments.New)
	r.Await(stuck.revocation.ID, intent.Mined)
}

func TestRotateASenderWhoseCallsHaveNoNonce(t *testing.T) {
	r := newRotator(t)
	r.WriteFile("mint.toml", "call = 'mint(address to, uint256 amount)'")
	rig.Append(fmt.Sprintf("[[actions]]\nname = 'mint'\nrecipe = 'mint.toml'\ncontract = '%s'\nallow = { to = 'any' }\n", r.At.Token))(r.Rig)
	r.Start()
	old := devnet.Account(devnet.Sender1).Address()
	r.Await(r.Create("/v1/signals", rotateSignal(0, 1)).ID, intent.Mined)
	lost := r.loseTransactions()
	var work []intent.View
	for _, request := range []struct {
		path string
		body rig.Body
	}{
		{"/v1/attestations", rotateKYB(0)}, {"/v1/actions/mint", rig.Body{"args": []any{rig.Wallet(9), "7"}}},
		{"/v1/signals", rotateSignal(0, 2)}, {"/v1/attestations", rotateKYB(1)},
	} {
		work = append(work, r.Await(r.Create(request.path, request.body).ID, intent.Sent))
	}
	r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender2)))
	r.Restart()
	testchain.Eventually(t, "the attestations to be taken over", func() bool { return r.Intent(work[3].ID).TxHash != work[3].TxHash })
	lost.Remove()
	r.awaitMining(append(work, r.Create("/v1/signals", rotateSignal(0, 3)))...)
	// The old transactions could have landed at any time, so they are the ones that must.
	for _, in := range work[1:3] {
		tx, _, err := r.Eth.TransactionByHash(t.Context(), r.Intent(in.ID).TxHash)
		if err != nil {
			t.Fatal(err)
		}
		if from, _ := types.LatestSignerForChainID(tx.ChainId()).Sender(tx); from != old {
			t.Errorf("the %s was sent again, by %s", in.Kind, from)
		}
	}
	if minted := r.Tokens(rig.Wallet(9).Address()); minted.Cmp(big.NewInt(7)) != 0 || len(r.Attested()) != 2 {
		t.Errorf("%s tokens were minted, and %d attestations made", minted, len(r.Attested()))
	}
}

func TestRotateASenderWhoseNonceIsThenSpent(t *testing.T) {
	r := newRotator(t)
	r.Start()
	r.Await(r.Create("/v1/signals", rotateSignal(0, 1)).ID, intent.Mined)
	lost := r.loseTransactions()
	signal := r.Await(r.Create("/v1/signals", rotateSignal(0, 2)).ID, intent.Sent) // It is bound to the sender of the first.
	if result := r.rotate(rotate.Sender, "--stolen"); result.Swept == nil || result.Swept.Left != "0" {
		t.Fatalf("got %+v", result)
	}
	lost.Remove()
	testchain.Eventually(t, "the signal to leave its old transaction", func() bool {
		r.Mine(1)
		return r.Intent(signal.ID).TxHash != signal.TxHash
	})
	r.awaitMining(signal)
}
