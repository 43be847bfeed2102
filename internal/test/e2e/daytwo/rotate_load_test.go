package daytwo

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/setup/rotate"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// rotateLoad mines a block at each tick. Before it, it asks for an attestation, a release
// and a price, so there is always work that is signed and unmined.
type rotateLoad struct {
	rotator
	intents []intent.View
	rounds  int
}

func (l *rotateLoad) round() error {
	n, seller := l.rounds, devnet.Account(rig.Seller)
	trade, create := l.PlanTrade(time.Hour)
	if _, err := l.Client.Submit(l.t.Context(), seller, transact.Request{To: &l.At.Escrow, Data: create}); err != nil {
		return err
	}
	for path, body := range map[string]rig.Body{
		"/v1/attestations": rotateKYB(n), "/v1/payments": trade.Payment(fmt.Sprint(400_000_000_000+n), 5), "/v1/signals": rotateSignal(int64(n), 1),
	} {
		var in intent.View
		answer, err := l.Request(http.MethodPost, path, body.JSON())
		if err != nil || answer.Status != http.StatusAccepted || json.Unmarshal(answer.Body, &in) != nil {
			return fmt.Errorf("%s: %s (%w)", path, answer.Body, err)
		}
		l.intents = append(l.intents, in)
	}
	l.rounds++
	return nil
}

// tick adds nothing to a backlog, so that a slow machine does not get more work.
func (l *rotateLoad) tick() error {
	var status api.Status
	answer, err := l.Request(http.MethodGet, "/v1/status", nil)
	if err = errors.Join(err, json.Unmarshal(answer.Body, &status)); err == nil && status.Counts[intent.Queued]+status.Counts[intent.Waiting] < 4 {
		err = l.round()
	}
	return errors.Join(err, l.Eth.Client().Call(nil, "anvil_mine", 1))
}

func (l *rotateLoad) start() (stop func()) {
	var running sync.WaitGroup
	done := make(chan struct{})
	running.Go(func() {
		for ticks := time.Tick(300 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-ticks:
			}
			if err := l.tick(); err != nil {
				l.t.Error(err)
			}
		}
	})
	stop = sync.OnceFunc(func() { close(done); running.Wait() })
	l.t.Cleanup(stop)
	return stop
}

func TestRotateEveryRoleUnderLoad(t *testing.T) {
	r := newRotator(t, rig.Set("relayer.resubmit_after", `"3s"`))
	oldIssuer, oldPayments := devnet.Account(devnet.Issuer).Address(), devnet.Account(devnet.Payments).Address()
	limit, ownType := big.NewInt(1e12), ocx.Label("AUDITED")
	r.Send(rotateAdmin, r.At.Escrow, rotateEscrow.PackSetDailyCap(oldPayments, limit))
	r.Send(rotateAdmin, r.At.IssuerRegistry, rotateIssuers.PackSetIssuerTrustScore(oldIssuer, 8000))
	r.Send(rotateAdmin, r.At.IssuerRegistry, rotateIssuers.PackSetIssuerTypePermission(oldIssuer, ownType, true))
	r.FundSeller()
	r.Start()
	early := r.Await(r.Create("/v1/attestations", rotateKYB(1_000_000)).ID, intent.Mined)
	before := r.Evaluated(rig.Wallet(1_000_000))

	r.SetAutomine(false)
	load, results := &rotateLoad{rotator: r}, map[roles.Role]rotate.Result{}
	stop := load.start()
	for _, role := range rotate.Roles {
		if results[role] = r.rotate(role); !results[role].Reloaded {
			t.Errorf("got %+v", results[role])
		}
	}
	stop()
	r.SetAutomine(true)
	r.Mine(1)
	if err := load.round(); err != nil { // All of this is the new keys' work.
		t.Fatal(err)
	}
	r.awaitMining(load.intents...)

	subjects, issuers, oracles := map[ocx.Subject]int{}, map[common.Address]bool{}, map[common.Address]bool{}
	for _, attested := range r.Attested() {
		subjects[attested.Subject]++
		issuers[attested.Issuer] = true
	}
	for n := range load.rounds {
		r.AwaitInSync(rig.Wallet(n))
		// Whichever key attested it, it earns what the first did.
		if got := r.Committed(rig.Wallet(n)); subjects[rig.Wallet(n)] != 1 || got.Score != before.Score || got.ConfidenceBps != before.ConfidenceBps {
			t.Errorf("subject %d has %d attestations, and %+v", n, subjects[rig.Wallet(n)], got)
		}
	}
	releases := rotateEvents(r, r.At.Escrow, rotateEscrow.UnpackReleasedEvent)
	for _, released := range releases {
		oracles[released.Oracle] = true
	}
	commits := rotateEvents(r, r.At.CreditRegistry, bindings.NewCreditRegistry().UnpackCreditProfileUpdatedV2Event)
	signals := rotateEvents(r, r.At.SignalRegistry, bindings.NewRiskSignalRegistry().UnpackRiskSignalSubmittedEvent)
	if len(releases) != load.rounds || len(signals) != load.rounds || len(commits) != load.rounds+1 || len(issuers) != 2 || len(oracles) != 2 {
		t.Errorf("%d rounds made %d releases by %d keys, %d signals, %d commits, and attestations by %d keys",
			load.rounds, len(releases), len(oracles), len(signals), len(commits), len(issuers))
	}
	t.Logf("%d rounds, and %d paid reverts", load.rounds, r.Status().Reverts.Total)

	holders, issuer, payments := r.holders(), results[roles.Issuer], results[roles.Payments]
	for role, want := range map[roles.Role][]common.Address{
		roles.Issuer: {issuer.New}, roles.Payments: {payments.New},
		roles.Oracle: {results[roles.Oracle].New, results[roles.Oracle].Old}, roles.Pricing: {results[roles.Pricing].New, results[roles.Pricing].Old},
	} {
		if !slices.Equal(holders[role], want) {
			t.Errorf("%s have the %s role; want %s", holders[role], role, want)
		}
	}
	if got := testchain.Read(r.Node, r.At.Escrow, rotateEscrow.PackDailyCap(payments.New), rotateEscrow.UnpackDailyCap).Cap; got.Cmp(limit) != 0 {
		t.Errorf("the new cap is %s", got)
	}
	if !testchain.Read(r.Node, r.At.IssuerRegistry, rotateIssuers.PackIsAllowedForType(issuer.New, ownType), rotateIssuers.UnpackIsAllowedForType) {
		t.Error("the new issuer lacks a type of the old one's")
	}
	if r.Balance(payments.Old).Sign() != 0 || r.Balance(results[rotate.Sender].Old).Sign() != 0 {
		t.Error("a retired key still holds coin")
	}
	if r.Evaluated(rig.Wallet(1_000_000)) != before || !strings.Contains(strings.Join(issuer.Notes, " "), "count in scores as before") {
		t.Errorf("the old issuer's attestation does not count as it did, or the notes do not say so: %q", issuer.Notes)
	}
	r.Await(r.Create("/v1/attestations/"+early.Result["attestationId"]+"/revoke", nil).ID, intent.Mined)
	prints(t, r.run("keys", "sweep", "--key", r.KeyRef(devnet.Issuer), "--to", issuer.New.Hex()), 1, "keys.former_issuers[1], which sends revocations")
	prints(t, r.run("check"), 0, "Warnings: 0.")

	r.JumpTime(roles.Grace)
	if got := r.holders(); len(got[roles.Oracle]) != 1 || len(got[roles.Pricing]) != 1 {
		t.Errorf("after the grace there are %v", got)
	}
}
