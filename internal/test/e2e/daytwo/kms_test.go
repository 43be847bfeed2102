package daytwo

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/kmstest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// kmsScene has every key in KMS, and contracts that a KMS key deployed. Only the real binary
// opens the keys, since the SDK's variables are a whole process's.
type kmsScene struct {
	*rig.Rig
	t        *testing.T
	server   *kmstest.Server
	keys     map[string]kmstest.Key
	accounts map[string]common.Address // by setting
}

func newKMSScene(t *testing.T) *kmsScene {
	s := &kmsScene{t: t, server: kmstest.Start(t), keys: map[string]kmstest.Key{}, accounts: map[string]common.Address{}}
	s.Rig = rig.New(t, rig.Deployed(deploy.Result{FirstBlock: 1}), rig.Set("api.public_price", "true"))
	for name, value := range s.server.Env() {
		rig.Env(name, value)(s.Rig)
	}
	for _, name := range []string{"oracle", "issuer", "payments", "pricing", "sender", "action"} {
		s.keys[name] = s.server.Create("alias/"+name, "ECC_SECG_P256K1")
	}
	s.Set("keys.oracle", strconv.Quote("awskms:"+s.keys["oracle"].KeyID))
	s.Set("keys.issuer", strconv.Quote("awskms:"+s.keys["issuer"].ARN))
	s.Set("keys.payments", `"awskms:alias/payments"`)
	s.Set("keys.pricing", `"awskms:alias/pricing"`)
	s.Set("keys.senders", rig.List("awskms:alias/sender"))
	var listed []keyfile.Entry
	s.run(&listed, "keys", "list")
	for _, entry := range listed {
		s.accounts[entry.Setting] = entry.Address
		s.Transfer(devnet.Account(devnet.User3), entry.Address, big.NewInt(2e18))
	}
	s.run(&s.At, "deploy", "--key", "awskms:alias/sender", "--test-token")
	rig.Append(fmt.Sprintf(`[[actions]]
name = "permit"
recipe = "erc2612"
contract = "%s"
key = "awskms:alias/action"
allow = { spender = "any", value = "any" }
`, s.At.Token))(s.Rig)
	return s
}

func (s *kmsScene) run(result any, args ...string) {
	s.t.Helper()
	if out := s.Run(append(args, "--json")...); out.Exit != 0 || json.Unmarshal([]byte(out.Stdout), result) != nil {
		s.t.Fatalf("%v: %+v", args, out)
	}
}

func (s *kmsScene) price() rig.Body {
	return rig.Body{"obligorId": "ACME-LLC", "tenorDays": 365, "notional": 1000, "asOf": s.Head().Time, "features": rig.Body{"size": 1.2}}
}

func (s *kmsScene) awaitReason(id intent.ID, want string) {
	s.t.Helper()
	testchain.Eventually(s.t, "the reason to be "+want, func() bool {
		view := s.Intent(id)
		return view.State == intent.Queued && strings.Contains(view.Reason, want)
	})
}

// The steps share one deployment, and go in order.
func TestKMSHoldsEveryKey(t *testing.T) {
	t.Parallel()
	s := newKMSScene(t)
	s.commandsSign()
	s.startWaits()
	s.failuresLoseNothing()
	s.aSignalIsSignedOnce()
	s.strangersAreRationed()
	if strings.Contains(s.Log(), kmstest.Secret) {
		t.Error("a credential is in the log")
	}
}

func (s *kmsScene) commandsSign() {
	var quote struct {
		Digest common.Hash
		brics.Signatures
	}
	s.run(&quote, "price", "--obligor", "ACME-LLC", "--tenor", "365", "--notional", "1000", "--features", "{}")
	quote.Raw[64] += 27
	if signer, err := eip712.Recover(quote.Digest, quote.Raw); err != nil || signer != s.accounts["keys.pricing"] {
		s.t.Errorf("the price is signed by %s: %v", signer, err)
	}
	if out := s.Run("check"); out.Exit != 0 || strings.Count(out.Stdout, "KMS signs for") != len(s.keys) {
		s.t.Errorf("check: %+v", out)
	}
	s.server.Set(kmstest.Refuse(http.StatusBadRequest, "AccessDeniedException").Only("Sign"))
	if out := s.Run("check"); strings.Count(out.Stdout, "permission is denied") != len(s.keys) || strings.Contains(out.Stdout+out.Stderr, kmstest.Secret) {
		s.t.Errorf("check without kms:Sign: %+v", out)
	}
	s.server.Set(nil)
	s.server.Do("DisableKey", map[string]any{"KeyId": s.keys["oracle"].KeyID})
	if out := s.Run("run"); out.Exit != 1 || !strings.Contains(out.Stderr, "keys.oracle: KMS key") || !strings.Contains(out.Stderr, "the key is disabled") {
		s.t.Errorf("run with a disabled key: %+v", out)
	}
	s.server.Do("EnableKey", map[string]any{"KeyId": s.keys["oracle"].KeyID})
}

func (s *kmsScene) startWaits() {
	const waiting = "waiting for KMS"
	s.server.Set(func(operation string, w http.ResponseWriter, r *http.Request) bool {
		return !strings.Contains(s.Log(), waiting) && kmstest.Down(operation, w, r)
	})
	s.LaunchBinary()
	s.AwaitReady()
	if !strings.Contains(s.Log(), waiting) {
		s.t.Error("the start did not say that it waited")
	}
}

func (s *kmsScene) failuresLoseNothing() {
	s.FundSeller()
	trade := s.OpenTrade(time.Hour)
	s.CatchUp()
	s.server.Set(kmstest.Down)
	ids := []intent.ID{
		s.Create("/v1/payments", trade.Payment("412345678901", 10)).ID,
		s.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID,
		s.Create("/v1/signals", s.price()).ID,
		s.Create("/v1/actions/permit", rig.Body{"message": rig.Body{"spender": rig.Wallet(2), "value": "5"}}).ID,
	}
	s.awaitReason(ids[0], "KMS key alias/payments: Sign failed")
	prints(s.t, s.Run("reload"), 0, "was reloaded", "the running key is kept: KMS key alias/action")
	s.server.Set(kmstest.Refuse(http.StatusBadRequest, "ThrottlingException"))
	s.awaitReason(ids[1], "requests are being throttled")
	if answer := s.Post("/v1/price", s.price()); answer.Status != http.StatusServiceUnavailable {
		s.t.Errorf("a price without KMS: %d %s", answer.Status, answer.Body)
	}
	s.Post("/v1/profiles/"+rig.Wallet(3).String()+"/sign", rig.Body{}).Refused(http.StatusServiceUnavailable, "SIGNER_UNAVAILABLE")

	s.server.Set(nil)
	for _, id := range ids {
		s.Await(id, intent.Mined)
	}
	s.AwaitInSync(rig.Wallet(1))
	if status, attested := s.TradeStatus(trade.ID), len(s.Attested()); status != uwu.Released || attested != 1 {
		s.t.Errorf("the trade is %v, with %d attestations", status, attested)
	}
}

// A signal is prepared again each time that the sender fails to sign.
func (s *kmsScene) aSignalIsSignedOnce() {
	var signals, denials atomic.Int32
	s.server.Set(func(operation string, w http.ResponseWriter, r *http.Request) bool {
		body, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(body))
		if bytes.Contains(body, []byte(s.keys["pricing"].KeyID)) {
			signals.Add(1)
			return false
		}
		return denials.Add(1) <= 2 && kmstest.Refuse(http.StatusBadRequest, "AccessDeniedException")(operation, w, r)
	})
	s.Await(s.Create("/v1/signals", s.price()).ID, intent.Mined)
	if signals.Load() != 1 {
		s.t.Errorf("the signal was signed %d times", signals.Load())
	}
}

func (s *kmsScene) strangersAreRationed() {
	s.server.Set(nil)
	body := s.price()
	testchain.Eventually(s.t, "a public price to be refused", func() bool {
		return s.Post("/v1/price", body, "Authorization", "").Status == http.StatusTooManyRequests
	})
	if answer := s.Post("/v1/price", body); answer.Status != http.StatusOK {
		s.t.Errorf("a price with a token: %d %s", answer.Status, answer.Body)
	}
}
