package books

import (
	"bytes"
	"fmt"
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/verify"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

var owner = devnet.Account(devnet.User1)

func (w *world) addAction(name, recipe string, contract common.Address, key int, allow string) {
	rig.Append(fmt.Sprintf("[[actions]]\nname = %q\nrecipe = %q\ncontract = %q\nkey = %q\nallow = { %s }\n", name, recipe, contract, w.KeyRef(key), allow))(w.Rig)
}

func replace(old, next string) func(*intent.Intent) {
	return func(in *intent.Intent) { in.Request = bytes.Replace(in.Request, []byte(old), []byte(next), 1) }
}

// provedBy gives an intent another's evidence.
func provedBy(other intent.View) func(*intent.Intent) {
	return func(in *intent.Intent) {
		in.TxHash, in.BlockHash, in.LogIndex, in.Fee, in.UndoLog[len(in.UndoLog)-1].Block = other.TxHash, other.BlockHash, other.LogIndex, nil, other.Block
	}
}

// asOld removes the evidence that earlier releases did not keep.
func asOld(in *intent.Intent) { in.BlockHash, in.LogIndex = common.Hash{}, nil }

func TestVerifyPassesEveryKindAndFindsEachChangeToItsRecord(t *testing.T) {
	w := newWorld(t)
	w.Start()
	payment, other := w.pay(), w.pay()
	attestation := w.land("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS", "uri": "first"})
	revocation := w.land("/v1/attestations/"+attestation.Result["attestationId"]+"/revoke", nil)
	profile := w.land("/v1/profiles", rig.Body{"subject": rig.Deal(2), "score": 700, "riskTier": 2})
	signal := w.land("/v1/signals", rig.Body{
		"obligorId": "ACME-LLC", "tenorDays": 365, "asOf": 1_700_000_000, "notional": 1_000_000,
		"features": rig.Body{"size": 1.2, "leverage": 0.5}, "portfolioId": rig.Deal(3),
	})
	disputed := w.OpenTrade(10 * time.Minute)
	w.Await(w.Create("/v1/payments", disputed.Payment(w.utr(), 50)).ID, intent.Held)
	w.JumpTime(11 * time.Minute)
	testchain.Eventually(t, "the dispute", func() bool { w.Mine(1); return w.TradeStatus(disputed.ID) == uwu.Disputed })
	w.settle()
	dispute, commit, final := w.Intents("kind=dispute")[0], w.Intents("kind=profile")[0], w.Status().Counts[intent.Final]

	var sent int
	for account := devnet.Oracle; account <= devnet.Sender2; account++ {
		sent += int(w.Nonce(devnet.Account(account).Address()))
	}
	running := w.verify()
	w.Stop()
	for _, report := range []verify.Report{running, w.verify("--rpc", w.URL)} {
		if finds(t, report); report.Checked != (verify.Counts{Intents: final, Transactions: sent, Releases: 2, Trades: 3}) || len(report.Unchecked) > 0 {
			t.Fatalf("want %d intents and %d transactions, all checked; got %+v", final, sent, report)
		}
	}

	const wrongEvent, strayNonce = "is not the event that it asked for", "the books know nothing of that"
	for name, test := range map[string]struct {
		id     intent.ID
		change func(*intent.Intent)
		want   []string
	}{
		"block hash":     {payment.ID, func(in *intent.Intent) { in.BlockHash[0]++ }, []string{"but the chain has"}},
		"transaction":    {payment.ID, func(in *intent.Intent) { in.TxHash[0]++ }, []string{"intent " + payment.ID.String() + ": transaction", "is not in block"}},
		"other block":    {payment.ID, func(in *intent.Intent) { in.TxHash, in.Fee = other.TxHash, nil }, []string{"is in block", strayNonce}},
		"token's log":    {payment.ID, func(in *intent.Intent) { *in.LogIndex++ }, []string{"there is no log"}},
		"no log":         {payment.ID, func(in *intent.Intent) { in.LogIndex = nil }, []string{"it names no log"}},
		"other trade":    {payment.ID, provedBy(other), []string{wrongEvent, strayNonce}},
		"fee":            {payment.ID, func(in *intent.Intent) { in.Fee.Add(in.Fee, common.Big1) }, []string{"transaction " + payment.TxHash.Hex() + ": it paid"}},
		"unsigned":       {payment.ID, func(in *intent.Intent) { in.Attempts = nil }, []string{"release " + payment.ObjectID.Hex()}},
		"uri":            {attestation.ID, replace("first", "other"), []string{wrongEvent}},
		"data":           {attestation.ID, replace(`"data":"0x0`, `"data":"0x1`), []string{wrongEvent}},
		"revocation":     {revocation.ID, replace(attestation.Result["attestationId"], common.Hash{1}.Hex()), []string{wrongEvent}},
		"score":          {profile.ID, replace(`"score":700`, `"score":701`), []string{wrongEvent}},
		"commit":         {commit.ID, func(in *intent.Intent) { in.Attempts = nil }, []string{wrongEvent}},
		"dispute":        {dispute.ID, replace(disputed.ID.Hex(), payment.ObjectID.Hex()), []string{wrongEvent}},
		"signal":         {signal.ID, replace("1700000000", "1700000001"), []string{"did not give this signal"}},
		"old and untrue": {payment.ID, func(in *intent.Intent) { asOld(in); in.Result["attestationHash"] = common.Hash{1}.Hex() }, []string{"does not have its effect"}},
	} {
		t.Run(name, func(t *testing.T) { finds(t, w.verifyChanged(t, edit(test.id, test.change)), test.want...) })
	}
	t.Run("one log for two intents", func(t *testing.T) {
		finds(t, w.verifyChanged(t, func(tx store.Tx) {
			edit(other.ID, func(in *intent.Intent) {
				first := intent.Get(tx, payment.ID)
				provedBy(payment)(in)
				in.Request, in.Result = first.Request, first.Result
			})(tx)
		}), "also proves intent "+payment.ID.String(), strayNonce)
	})
	t.Run("trade", func(t *testing.T) {
		finds(t, w.verifyChanged(t, func(tx store.Tx) {
			for id, change := range map[common.Hash][2]string{disputed.ID: {`"disputed"`, `"refunded"`}, payment.ObjectID: {"830000", "830001"}} {
				tx.Put("escrow.trades", id[:], bytes.Replace(tx.Get("escrow.trades", id[:]), []byte(change[0]), []byte(change[1]), 1))
			}
		}), disputed.ID.Hex()+": it is refunded in the books, and disputed in the escrow", payment.ObjectID.Hex()+": its terms")
	})
	t.Run("earlier release", func(t *testing.T) {
		report := w.verifyChanged(t, func(tx store.Tx) {
			for in := range intent.InState(tx, intent.Final) {
				edit(in.ID, asOld)(tx)
			}
			store.Clear(tx, store.Bucket(intent.Custodies))
		})
		finds(t, report)
		skips(t, report, verify.Intent, uint64(final), "kept no block hash")
	})
	t.Run("landed by state", func(t *testing.T) {
		report := w.verifyChanged(t, edit(attestation.ID, func(in *intent.Intent) { asOld(in); in.TxHash, in.Fee = payment.TxHash, nil }))
		skips(t, report, verify.Intent, 1, "by the contract's state")
	})

	w.Set("chain.finality", fmt.Sprint(w.Head().Number.Uint64()-dispute.Block+1))
	finds(t, w.verify(), dispute.ID.String()+": it is called final")
}

func TestVerifyJudgesActionsByWhatWasAsked(t *testing.T) {
	w := newWorld(t)
	contracts := map[string]*makers.Contract{}
	for name, kind := range map[string]struct {
		deploy makers.Deploy
		allow  string
	}{
		"erc2771": {makers.Forwarder, `to = "any"`}, "erc2612": {makers.Permit, `spender = "any", value = "any"`},
		"erc3009": {makers.Authorization, `to = "any", value = "any"`}, "eas": {makers.EAS, `schema = "any"`}, "ocx-price": {makers.PriceOracle, ""},
	} {
		contracts[name] = kind.deploy(t, w.Node, owner.Address())
		w.addAction(name, name, contracts[name].Address, devnet.User1, kind.allow)
	}
	tokenABI, payer := fixtures.NewQuietToken(), devnet.Account(devnet.User2)
	token := w.Deploy(stranger, common.FromHex(fixtures.QuietTokenMetaData.Bin))
	w.Send(stranger, token, tokenABI.PackMint(payer.Address(), big.NewInt(200)))
	w.WriteFile("pay.toml", `call = "transfer(address to, uint256 amount)"`)
	w.addAction("pay", "pay.toml", token, devnet.User2, `to = "any"`)
	w.Start()

	landed := map[string]intent.View{}
	for name, c := range contracts {
		landed[name] = w.land("/v1/actions/"+name, rig.Body{"message": c.Request(1111)})
		brought := c.Sign(owner, c.Next(owner.Address(), 2222))
		w.land("/v1/actions/"+name, rig.Body{"message": brought.Message, "signature": brought.Signature})
	}
	w.Transfer(owner, stranger.Address(), common.Big1)
	payout := rig.Body{"args": rig.Body{"to": makers.Party, "amount": 100}}
	first, second := w.land("/v1/actions/pay", payout), w.land("/v1/actions/pay", payout)
	w.settle()
	report := w.verify()
	if finds(t, report); report.Checked.Intents != 2*len(contracts)+2 {
		t.Fatalf("want every intent checked; got %+v", report)
	}
	skips(t, report, verify.Transaction, w.Nonce(owner.Address()), "its owner may send with it")
	w.Stop()

	t.Run("other amount", func(t *testing.T) {
		finds(t, w.verifyChanged(t, edit(landed["erc2612"].ID, replace("1111", "1112"))), "is not the one that was asked for")
	})
	t.Run("paid twice", func(t *testing.T) {
		finds(t, w.verifyChanged(t, edit(second.ID, func(in *intent.Intent) { in.EarlierTxs = []common.Hash{first.TxHash} })), "it was done twice")
	})
	t.Run("paid and called rejected", func(t *testing.T) {
		finds(t, w.verifyChanged(t, edit(first.ID, func(in *intent.Intent) { in.State = intent.Rejected })), "it is rejected, but transaction")
	})

	// The rest are transactions that only look like an intent's. An earlier release took such for proof.
	takenForProof := func(view intent.View, hash common.Hash, attempt []byte) verify.Report {
		return w.verifyChanged(t, edit(view.ID, func(in *intent.Intent) {
			asOld(in)
			in.TxHash, in.Attempts[0].Data = hash, attempt
			in.Fee = nil
		}))
	}
	const itsOwnFee = "the books know nothing of that"
	call := tokenABI.PackTransfer(makers.Party, big.NewInt(100))
	answeredFalse := w.Send(payer, token, call)
	finds(t, takenForProof(first, answeredFalse.TxHash, call), first.ID.String(), itsOwnFee)

	// The forwarder's event names only the signer and a nonce.
	forwarder := contracts["erc2771"]
	batch := func(calls ...[]byte) common.Hash {
		var members []chain.Call3
		for _, data := range calls {
			members = append(members, chain.Call3{Call: chain.Call{To: forwarder.Address, Data: data}, AllowFailure: true})
		}
		return w.Send(stranger, w.At.Multicall, chain.PackAggregate3(members)).TxHash
	}
	rivals := func() (asked, rival []byte) {
		return forwarder.Sign(owner, forwarder.Next(owner.Address(), 1111)).Calldata, forwarder.Sign(owner, forwarder.Next(owner.Address(), 1)).Calldata
	}
	const another = "its event could be another's"
	asked, rival := rivals()
	finds(t, takenForProof(landed["erc2771"], w.Send(stranger, forwarder.Address, append(rival, asked...)).TxHash, asked), another, itsOwnFee)
	asked, rival = rivals()
	finds(t, takenForProof(landed["erc2771"], batch(rival, asked), asked), another, itsOwnFee)
	asked, rival = rivals()
	finds(t, takenForProof(landed["erc2771"], batch(asked, rival), asked), itsOwnFee)
}
