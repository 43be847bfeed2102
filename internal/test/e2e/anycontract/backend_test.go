package anycontract

import (
	"bytes"
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

func (w *actionWorld) check(action string, body rig.Body, headers ...string) client.Verdict {
	w.t.Helper()
	return rig.Decode[client.Verdict](w.Post("/v1/actions/"+action+"/check", body, headers...), http.StatusOK)
}

func (w *actionWorld) verifies() {
	w.t.Helper()
	if out := w.Run("verify"); out.Exit != 0 {
		w.t.Errorf("verify: %+v", out)
	}
}

func TestCheckWaitAndOwnIntents(t *testing.T) {
	w := newActionWorld(t, "erc3009", "plain")
	rig.Append(fmt.Sprintf("[[api.tokens]]\nname = \"shop\"\ntoken = \"file:%s\"\nscopes = [\"action:erc3009\"]", w.WriteFile("shop", rig.Token+"2")))(w.Rig)
	shop, c := []string{"Authorization", "Bearer " + rig.Token + "2"}, w.contracts["erc3009"]
	signed := func(amount int64) rig.Body {
		return broughtBody(c.Sign(actionOwner, c.Next(actionOwner.Address(), amount)))
	}
	w.Start()
	good, forged := signed(5), signed(6)
	forged["signature"] = good["signature"]
	for code, body := range map[string]rig.Body{"": good, "WOULD_REVERT": signed(2_000_000), "SIGNER_MISMATCH": forged} {
		if got := w.check("erc3009", body, shop...); got.Code != code || got.OK != (code == "") || got.OK && (got.Gas == 0 || !got.Simulated) {
			t.Errorf("got %+v; want %q", got, code)
		}
	}
	if got := w.check("erc3009", rig.Body{"message": c.Request(1)}); !got.OK || got.Simulated {
		t.Errorf("a message that the daemon would sign: %+v", got)
	}
	for _, query := range []string{"wait=soon", "wait=mined&timeout=41", "timeout=5", "wait=mined&dryRun=true"} {
		w.Post("/v1/actions/erc3009?"+query, good).Refused(http.StatusBadRequest, "INVALID_FIELD")
	}
	if stored := w.Intents(""); len(stored) > 0 {
		t.Fatalf("something was stored: %+v", stored)
	}

	good["externalId"] = "ORDER-7"
	paid := w.Create("/v1/actions/erc3009?wait=mined", good, shop...)
	if got := c.Effects(); paid.State != intent.Mined || !slices.Equal(got, []int64{5}) || w.check("erc3009", good).OK {
		t.Errorf("the answer is %+v, and the effects are %v", paid, got)
	}
	found := rig.Decode[client.SearchResult](w.Post("/v1/search", rig.Body{"query": "order-7"}), http.StatusOK).Intents
	if len(found) != 1 || found[0].ExternalID != "ORDER-7" || len(w.Intents("externalId=order-7")) != 0 {
		t.Errorf("the search found %+v", found)
	}
	own := "/v1/intents/" + paid.ID.String()
	w.Get("/v1/intents/"+w.ask("plain", daemonSigns).id.String(), shop...).Refused(http.StatusForbidden, "FORBIDDEN")
	if list := rig.Decode[client.ActionList](w.Get("/v1/actions", shop...), http.StatusOK).Actions; len(list) != 1 || len(list[0].Fields) != 6 || list[0].Fields[1].Allow == nil {
		t.Errorf("the token may call %+v", list)
	}

	// A wait ends at its timeout, at a reload, and at its goal.
	if got := rig.Decode[intent.View](w.Get(own+"?wait=final&timeout=0", shop...), http.StatusOK); got.State != intent.Mined {
		t.Errorf("at the timeout: %+v", got)
	}
	for _, step := range []struct {
		end  func()
		want intent.State
	}{{func() { w.Post("/v1/admin/reload", nil) }, intent.Mined}, {func() { w.Mine(actionFinality) }, intent.Final}} {
		answered := make(chan rig.Answer, 1)
		go func() { answer, _ := w.Request(http.MethodGet, own+"?wait=final&timeout=40", nil); answered <- answer }()
		w.until("the wait to end", func() bool { step.end(); return len(answered) > 0 })
		if got := rig.Decode[intent.View](<-answered, http.StatusOK); got.State != step.want {
			t.Errorf("got %s; want %s", got.State, step.want)
		}
	}
}

func TestWalletsSignatures(t *testing.T) {
	w, walletABI := newActionWorld(t, "erc3009"), fixtures.NewSmartWallet()
	c := w.contracts["erc3009"]
	wallet := w.Deploy(actionStranger, append(common.FromHex(fixtures.SmartWalletMetaData.Bin), walletABI.PackConstructor(actionOwner.Address())...))
	w.Send(actionStranger, c.Address, actionToken.PackMint(wallet, big.NewInt(1000)))
	w.Start()
	signed := func(from common.Address, change func([]byte) []byte) rig.Body {
		s := c.Sign(actionOwner, c.Next(from, w.next()))
		s.Signature = change(s.Signature)
		return broughtBody(s)
	}
	longer := func(s []byte) []byte { return append(s, 1, 2, 3) }
	compact := func(s []byte) []byte { s[32] |= (s[64] - 27) << 7; return s[:64] }
	deploying := func(s []byte) []byte {
		address, _ := abi.NewType("address", "", nil)
		data, _ := abi.NewType("bytes", "", nil)
		wrapped, _ := abi.Arguments{{Type: address}, {Type: data}, {Type: data}}.Pack(makers.Party, []byte{1}, s)
		return append(wrapped, bytes.Repeat([]byte{0x64, 0x92}, 16)...)
	}
	lands := func(body rig.Body) intent.ID {
		t.Helper()
		c.want = append(c.want, w.number)
		return w.Await(w.Create("/v1/actions/erc3009", body).ID, intent.Mined).ID
	}
	lands(signed(actionOwner.Address(), compact))
	lands(signed(wallet, deploying))
	first := signed(wallet, longer)
	id := lands(first)
	if first["signature"] = hexutil.Bytes(longer(first["signature"].(hexutil.Bytes))); w.Create("/v1/actions/erc3009", first).ID != id {
		t.Error("another signature of one message made a second intent")
	}
	w.SetCode(actionOwner.Address(), append([]byte{0xef, 0x01, 0x00}, c.Address[:]...)) // EIP-7702
	lands(signed(actionOwner.Address(), slices.Clone))

	w.Post("/v1/actions/erc3009", signed(wallet, func(s []byte) []byte { s[5]++; return s })).Refused(http.StatusUnprocessableEntity, "SIGNER_MISMATCH")
	w.Post("/v1/actions/erc3009", signed(common.Address{19: 4}, longer)).Refused(http.StatusUnprocessableEntity, "SIGNER_MISMATCH") // It echoes the selector.
	if refusal := w.Post("/v1/actions/erc3009", signed(common.Address{1}, deploying)).Refused(http.StatusUnprocessableEntity, "WALLET_NOT_DEPLOYED"); !strings.Contains(refusal.Error, "ERC-6492") {
		t.Errorf("got %+v", refusal)
	}

	// The wallet passes the simulation, and then burns all the gas that it gets.
	w.rest()
	before, held := w.transactionCount(), w.withhold()
	turncoat := w.Await(w.Create("/v1/actions/erc3009", signed(wallet, longer)).ID, intent.Sent)
	w.seenBy(held, c.Address)
	w.Send(actionStranger, wallet, walletABI.PackBurnFrom(common.Big0))
	sent := held.transactions()[0]
	_ = w.Eth.SendTransaction(t.Context(), sent)
	held.Remove()
	w.AwaitCode(turncoat.ID, intent.Rejected, "REVERTED")
	w.Post("/v1/actions/erc3009", signed(wallet, longer)).Refused(http.StatusUnprocessableEntity, "SIGNER_MISMATCH")
	if w.landOnce(); w.transactionCount() != before+1 || sent.Gas() > 1_000_000 {
		t.Errorf("it cost %d transactions, the first of up to %d gas", w.transactionCount()-before, sent.Gas())
	}
	w.verifies()
}
