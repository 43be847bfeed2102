package anycontract

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/signer/core/apitypes"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/keystore"
)

// work is a way to have the daemon move tokens.
type work string

const (
	brought3009   work = "brought erc3009"
	brought2771   work = "brought erc2771"
	own3009       work = "own erc3009"
	plainPayout   work = "payout"
	escrowPayment work = "payment"
)

var allWork = []work{brought3009, brought2771, own3009, plainPayout, escrowPayment}

const (
	forwardedGas = 600_000
	// farFuture is a deadline that no history reaches.
	farFuture = 1 << 40
)

// effect is what one or more equal orders ask for. No other has its payee or its trade.
type effect struct {
	// mark is that payee or trade, as both the call and a log of contract show it.
	mark     common.Hash
	contract common.Address
	// times reads from the chain's state how often it has happened.
	times  func() int
	orders []*order
	// broken holds the properties that have been reported, so that later rounds do not repeat them.
	broken []string
}

// order is a request to the daemon.
type order struct {
	name   string
	work   work
	effect *effect
	path   string
	body   rig.Body
	// payer is nil unless the signature is brought, and then call is what it authorises.
	payer  *keystore.Key
	payee  common.Address
	amount int64
	nonce  int64
	call   chain.Call

	id intent.ID
	// touched is set if a cheat or a restore gives the daemon a reason not to land it.
	touched bool
	// lost is set if the restored store never knew it.
	lost bool
	// ended is the first status that told its caller that it was not done and would not be.
	ended intent.Status
	last  intent.Status
}

// draft prepares the chain for an order, and does not post it.
func (w *cheatWorld) draft(kind work, role string) *order {
	o := &order{name: fmt.Sprintf("#%d (%s, %s)", w.next(), kind, role), work: kind, payee: w.newKey().Address(), amount: 100 + w.dice.Int64N(900)}
	switch kind {
	case escrowPayment:
		trade := w.OpenTrade(24 * time.Hour)
		o.path, o.body = "/v1/payments", trade.Payment(fmt.Sprint(612345678000+w.number), 10)
		o.effect = &effect{mark: trade.ID, contract: w.At.Escrow, times: func() int { return count(w.TradeStatus(trade.ID) == uwu.Released) }}
		return o
	case plainPayout:
		o.path, o.body = "/v1/actions/payout", rig.Body{"args": rig.Body{"to": o.payee, "amount": o.amount}}
	case own3009:
		o.path, o.body = "/v1/actions/erc3009", rig.Body{"message": rig.Body{"to": o.payee, "value": o.amount}}
	case brought3009, brought2771:
		o.payer = w.newKey()
		w.SetBalance(o.payer.Address(), big.NewInt(1e18))
		w.Send(cheater, w.tokenOf(kind), quietToken.PackMint(o.payer.Address(), plenty))
		w.signTransfer(o, big.NewInt(farFuture))
	}
	o.effect = w.transferOf(o)
	return o
}

func count(happened bool) int {
	if happened {
		return 1
	}
	return 0
}

func (w *cheatWorld) tokenOf(kind work) common.Address {
	if kind == brought2771 {
		return w.forwarded
	}
	return w.token
}

// transferOf counts whole amounts, since a rival may pay the payee a single unit.
func (w *cheatWorld) transferOf(o *order) *effect {
	token := w.tokenOf(o.work)
	return &effect{mark: common.BytesToHash(o.payee[:]), contract: token, times: func() int { return int(w.balance(token, o.payee) / o.amount) }}
}

// ask posts an order that must be accepted.
func (w *cheatWorld) ask(o *order) *order {
	w.t.Helper()
	return w.accepted(o, w.Post(o.path, o.body))
}

func (w *cheatWorld) accepted(o *order, answer rig.Answer) *order {
	w.t.Helper()
	o.id = rig.Decode[intent.View](answer, http.StatusAccepted).ID
	if len(o.effect.orders) == 0 {
		w.effects = append(w.effects, o.effect)
	}
	o.effect.orders, w.round.orders = append(o.effect.orders, o), append(w.round.orders, o)
	w.tell("%s is accepted as %s", o.name, o.id)
	return o
}

// refuse has a person end an order that has not been sent.
func (w *cheatWorld) refuse(o *order) {
	w.t.Helper()
	action := oneOf(w.dice, intent.Reject, intent.Cancel)
	if o.work == escrowPayment {
		action = intent.Reject
	}
	answer := w.Post(fmt.Sprintf("/v1/intents/%s/%s", o.id, action), rig.Body{"reason": "it is a fraud"})
	o.ended, o.touched = rig.Decode[intent.View](answer, http.StatusOK).Status, true
	w.tell("%s is %s by a person", o.name, o.ended.State)
}

// signTransfer gives an order its payer's signature.
func (w *cheatWorld) signTransfer(o *order, deadline *big.Int) {
	amount := big.NewInt(o.amount)
	if o.work == brought2771 {
		w.signForward(o, w.forwarded, forwardedToken.PackTransfer(o.payee, amount))
		return
	}
	from, nonce := o.payer.Address(), common.BigToHash(big.NewInt(o.nonce))
	signature := w.sign(o, "Signed", w.token,
		"TransferWithAuthorization(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)",
		from.Hex(), o.payee.Hex(), amount.String(), "0", deadline.String(), nonce.Hex())
	o.path, o.call = "/v1/actions/erc3009", chain.Call{To: w.token, Data: quietToken.PackTransferWithAuthorization(
		from, o.payee, amount, common.Big0, deadline, nonce, signature[64], [32]byte(signature), [32]byte(signature[32:]))}
}

func (w *cheatWorld) signForward(o *order, to common.Address, data []byte) {
	signature := w.sign(o, "Forwarder", w.forwarder,
		"ForwardRequest(address from,address to,uint256 value,uint256 gas,uint256 nonce,uint48 deadline,bytes data)",
		o.payer.Address().Hex(), to.Hex(), "0", fmt.Sprint(forwardedGas), fmt.Sprint(o.nonce), fmt.Sprint(farFuture), hexutil.Encode(data))
	request, _ := abi.NewType("tuple", "", []abi.ArgumentMarshaling{
		{Name: "from", Type: "address"}, {Name: "to", Type: "address"}, {Name: "value", Type: "uint256"}, {Name: "gas", Type: "uint256"},
		{Name: "deadline", Type: "uint48"}, {Name: "data", Type: "bytes"}, {Name: "signature", Type: "bytes"},
	})
	packed, err := abi.Arguments{{Type: request}}.Pack(struct {
		From, To             common.Address
		Value, Gas, Deadline *big.Int
		Data, Signature      []byte
	}{o.payer.Address(), to, common.Big0, big.NewInt(forwardedGas), big.NewInt(farFuture), data, signature})
	if err != nil {
		w.t.Fatal(err)
	}
	selector := crypto.Keccak256([]byte("execute(" + request.String() + ")"))[:4]
	o.path, o.call = "/v1/actions/erc2771", chain.Call{To: w.forwarder, Data: slices.Concat(selector, packed)}
}

// sign makes an order's body from a message's values, which go-ethereum alone hashes.
func (w *cheatWorld) sign(o *order, domain string, contract common.Address, messageType string, values ...string) hexutil.Bytes {
	data := apitypes.TypedData{Types: apitypes.Types{}, Message: apitypes.TypedDataMessage{}, Domain: apitypes.TypedDataDomain{
		Name: domain, Version: "1", ChainId: math.NewHexOrDecimal256(int64(w.ChainID)), VerifyingContract: contract.Hex(),
	}}
	for _, declaration := range []string{"EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)", messageType} {
		name, members, _ := strings.Cut(strings.TrimSuffix(declaration, ")"), "(")
		for member := range strings.SplitSeq(members, ",") {
			words := strings.Fields(member)
			data.Types[name] = append(data.Types[name], apitypes.Type{Type: words[0], Name: words[1]})
		}
		data.PrimaryType = name
	}
	for i, field := range data.Types[data.PrimaryType] {
		data.Message[field.Name] = values[i]
	}
	hash, _, err := apitypes.TypedDataAndHash(data)
	if err != nil {
		w.t.Fatal(err)
	}
	signature, err := o.payer.SignHash(common.Hash(hash))
	if err != nil {
		w.t.Fatal(err)
	}
	o.body = rig.Body{"message": data.Message, "signature": hexutil.Bytes(signature)}
	return signature
}
