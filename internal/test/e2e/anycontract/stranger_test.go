package anycontract

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

// slow is the code of a wallet that spends 26 gas for each round, and then accepts any signature.
func slow(rounds int) []byte {
	return common.FromHex(fmt.Sprintf("62%06x5b6001900380600457631626ba7e60e01b5f5260205ff3", rounds))
}

// pullWorld has an action "pull" that takes the owner's tokens through Permit2, for any payee.
func pullWorld(t *testing.T) (*actionWorld, *makers.Contract) {
	w := newActionWorld(t)
	c := makers.Permit2Transfer(t, w.Node, actionOwner.Address(), devnet.Account(payoutKey).Address())
	w.Send(actionOwner, c.Target, actionToken.PackApprove(c.Address, math.MaxBig256))
	w.addAction("pull", "permit2-transfer", c.Address, w.key(payoutKey), `allow = { to = "any" }`)
	w.Start()
	return w, c
}

func pullBody(signed makers.Signed, to common.Address) rig.Body {
	body := broughtBody(signed)
	body["args"] = rig.Body{"to": to}
	return body
}

// Permit2, like USDC, asks an account that has code, even about its key's own signature.
func TestADelegatedAccountCostsNoMoreThanAWallet(t *testing.T) {
	w, delegate := newActionWorld(t, "permit2", "erc3009"), common.Address{0xde}
	c := w.contracts["permit2"]
	w.addAction("roomy", "permit2", c.Address, "max_gas = 8000000")
	w.SetCode(delegate, slow(200_000))
	w.Start()
	body := broughtBody(c.Sign(actionOwner, c.Next(actionOwner.Address(), w.next())))
	var costly intent.ID
	var neighbour actionCall
	w.together(func() { // The code comes only once the request is accepted.
		costly, neighbour = w.Create("/v1/actions/permit2", body).ID, w.ask("erc3009", callerSigns)
		w.SetCode(actionOwner.Address(), append([]byte{0xef, 0x01, 0x00}, delegate[:]...))
		w.Mine(1)
		w.CatchUp()
	})
	w.AwaitCode(costly, intent.Rejected, "GAS_CAP")
	w.landOnce(neighbour)
	if got := w.check("permit2", body); got.Code != "GAS_CAP" {
		t.Errorf("the check says %+v", got)
	}
	w.Await(w.Create("/v1/actions/roomy", body).ID, intent.Mined)
}

func TestAnAccountWithoutCodeHasNoDefaultCap(t *testing.T) {
	w := newActionWorld(t, "erc2771")
	c := w.contracts["erc2771"]
	message := c.Request(1)
	message["gas"], c.Request = "3000000", func(int64) makers.Message { return message }
	w.SetCode(c.Target, slow(100_000))
	w.Start()
	w.Await(w.ask("erc2771", callerSigns).id, intent.Mined)
}

func TestATokenOfTheCallersChoosingCostsNoMoreThanAWallet(t *testing.T) {
	w, c := pullWorld(t)
	// It answers true to every call.
	w.SetCode(c.Target, common.FromHex("62030d405b600190038060045760015f5260205ff3"))
	body := pullBody(c.Sign(actionOwner, c.Next(actionOwner.Address(), 1)), makers.Party)
	w.AwaitCode(w.Create("/v1/actions/pull", body).ID, intent.Rejected, "GAS_CAP")
}

func TestOneSignatureForTwoPayeesPaysOne(t *testing.T) {
	w, c := pullWorld(t)
	signed, held := c.Sign(actionOwner, c.Next(actionOwner.Address(), 5)), w.withhold()
	first := w.Await(w.Create("/v1/actions/pull", pullBody(signed, makers.Party)).ID, intent.Sent).ID
	second := w.Create("/v1/actions/pull", pullBody(signed, actionStranger.Address())).ID
	held.Remove()
	w.Await(first, intent.Mined)
	w.AwaitCode(second, intent.Rejected, "NONCE_USED")
	w.verifies()
}

// Many wallets' signatures begin with the same word.
func TestAWalletsRivalMessageIsNotProvedByTheOther(t *testing.T) {
	w, c := pullWorld(t)
	w.SetCode(actionOwner.Address(), slow(1))
	held, terms := w.withhold(), c.Next(actionOwner.Address(), 5)
	var ids []intent.ID
	for range 2 {
		terms.Deadline++
		signed := c.Sign(actionOwner, terms)
		signed.Signature = slices.Concat(common.BigToHash(big.NewInt(32)).Bytes(), signed.Signature)
		ids = append(ids, w.Create("/v1/actions/pull", pullBody(signed, makers.Party)).ID)
	}
	held.Remove()
	w.Await(ids[0], intent.Mined)
	w.AwaitCode(ids[1], intent.Rejected, "NONCE_USED")
	w.verifies()
}

// Anybody can copy a signed message from the chain.
func TestARepeatShowsNoOtherCallersID(t *testing.T) {
	w := newActionWorld(t, "erc3009")
	c, bearer := w.contracts["erc3009"], map[string][]string{}
	for _, name := range []string{"shop", "rival"} {
		rig.Append(fmt.Sprintf("[[api.tokens]]\nname = %q\ntoken = \"file:%s\"\nscopes = [\"action:erc3009\"]", name, w.WriteFile(name, rig.Token+name)))(w.Rig)
		bearer[name] = []string{"Authorization", "Bearer " + rig.Token + name}
	}
	w.Start()
	body := broughtBody(c.Sign(actionOwner, c.Next(actionOwner.Address(), 5)))
	body["externalId"] = "ORDER-7"
	id := w.Create("/v1/actions/erc3009?wait=mined", body, bearer["shop"]...).ID
	for name, want := range map[string]string{"shop": "ORDER-7", "rival": ""} {
		body["externalId"] = want
		if got := w.Create("/v1/actions/erc3009", body, bearer[name]...); got.ID != id || got.ExternalID != want {
			t.Errorf("%s got %+v", name, got)
		}
	}
	w.Get("/v1/intents/"+id.String(), bearer["rival"]...).Refused(http.StatusForbidden, "FORBIDDEN")
}
