// Package action signs and submits the calls of any contract, as a recipe describes them.
//
// An intent keeps its recipe, so it outlives a change of the config. It has one
// effect at most, because of one rule: it is signed for another nonce only when
// each of its earlier signatures has expired unused, or has lost its nonce to
// another message in a confirmed block. Where that cannot be told, a person decides.
//
// Events prove an intent only if they carry its digest or all its content, or if their transaction
// made that very call and it succeeded. See [recipe.Binding].
package action

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Kind is that of every intent in this flow.
const Kind intent.Kind = "action"

const (
	codeNotAllowed  intent.Code = "NOT_ALLOWED"
	codeNoAction    intent.Code = "ACTION_NOT_FOUND"
	codeRateLimited intent.Code = "RATE_LIMITED"
	codeExpired     intent.Code = "PAYLOAD_EXPIRED"
	codeNotYet      intent.Code = "PAYLOAD_IN_FUTURE"
	codeNoKey       intent.Code = "NO_KEY"
	codeUnreadable  intent.Code = "CONTRACT_UNREADABLE"
	codeOtherLive   intent.Code = "OTHER_SIGNATURE_LIVE"
	codeDailyLimit  intent.Code = "DAILY_LIMIT"
	codeUndeployed  intent.Code = "WALLET_NOT_DEPLOYED"
	codeRepeat      intent.Code = "ALREADY_ACCEPTED"
	codeReverted    intent.Code = "REVERTED"
)

// recipes holds the text of each recipe that an intent has used, by its hash.
const recipes = store.Table[string]("action.recipes")

// Flow is the action flow.
type Flow struct {
	flow.Parts
	Options
	// parsed holds recipes by hash, and domains what contracts have said by address.
	parsed  cache[common.Hash, *recipe.Recipe]
	domains cache[common.Address, recipe.Domain]

	prechecks prechecks
}

type cache[K comparable, V any] struct{ entries sync.Map }

func (c *cache[K, V]) get(key K, load func() (V, error)) (V, error) {
	entry, _ := c.entries.LoadOrStore(key, new(flow.Once[V]))
	once, _ := entry.(*flow.Once[V])
	return once.Get(load)
}

// request is an intent's request.
type request struct {
	Action   string         `json:"action"`
	Contract common.Address `json:"contract"`
	Recipe   common.Hash    `json:"recipe"`
	// Domain is nil if the contract is to be asked.
	Domain *recipe.Domain `json:"domain,omitempty"`
	// Message has zero in the fields that are filled in at signing.
	Message json.RawMessage `json:"message"`
	// Signer is zero for a signature from elsewhere whose recipe names none.
	Signer common.Address `json:"signer,omitzero"`
	// Signature is set if it was made elsewhere.
	Signature hexutil.Bytes `json:"signature,omitempty"`
	MaxGas    uint64        `json:"maxGas,omitempty"`
}

// job is a request made ready for use.
type job struct {
	request
	recipe  *recipe.Recipe
	message solidity.Value
}

func (f *Flow) recipeIn(tx store.Tx, hash common.Hash) (*recipe.Recipe, error) {
	return f.parsed.get(hash, func() (*recipe.Recipe, error) {
		text, _ := recipes.Get(tx, hash[:])
		return recipe.Parse("the stored recipe", text)
	})
}

func (f *Flow) jobOf(tx store.Tx, in *intent.Intent) (j job, err error) {
	if j.request, err = intent.Decode[request](in); err != nil {
		return j, err
	}
	if j.recipe, err = f.recipeIn(tx, j.Recipe); err != nil {
		return j, err
	}
	given, err := canon.Parse(j.Message)
	if err == nil {
		j.message, err = j.recipe.Message.FromJSON("message", given, nil)
	}
	return j, err
}

// broughtSignature reports whether the caller signed, so that we never do.
func (j job) broughtSignature() bool { return j.Signature != nil }

func (j job) nonceCall() ([]byte, error) {
	return j.recipe.NonceCall(recipe.Inputs{Message: j.message, Signer: j.Signer})
}

func (j job) nonceAnswer(output []byte) (*big.Int, error) {
	return j.recipe.NonceAnswer(j.message, output)
}

// emitter is the contract whose events prove the call.
func (j job) emitter() common.Address {
	if j.recipe.Emitter != nil {
		return j.recipe.Emitter.In(j.message).Address()
	}
	return j.Contract
}

func (f *Flow) domainOf(ctx context.Context, j job) (_ solidity.Struct, err error) {
	if j.Domain != nil {
		return j.Domain.At(f.Chain.ChainID(), j.Contract), nil
	}
	domain, err := f.domains.get(j.Contract, func() (recipe.Domain, error) {
		reads := f.Chain.Reads(chain.Block{})
		result := chain.Read(reads, j.Contract, recipe.DomainCall, recipe.UnpackDomain)
		if err := reads.Do(ctx); err != nil || result.Err == nil {
			return result.Value, err
		}
		return recipe.Domain{}, fmt.Errorf("read eip712Domain(): %w", result.Err)
	})
	return domain.At(f.Chain.ChainID(), j.Contract), err
}

func (j job) typedData(domain solidity.Struct, message solidity.Value) solidity.TypedData {
	return solidity.TypedData{Domain: domain, Message: j.recipe.SignedPart(message)}
}

// attemptOf makes the call for a message. Its digest and signature are empty for a plain call.
func (j job) attemptOf(message solidity.Value, digest common.Hash, signature []byte) (*intent.Attempt, error) {
	if j.recipe.Coin {
		return flow.CoinAttempt(recipe.CoinPayee.In(message).Address(), recipe.CoinAmount.In(message).Word.Big(), j.MaxGas), nil
	}
	return j.attemptWith(&j.recipe.Call, recipe.Inputs{Message: message, Signer: j.Signer, Digest: digest, Signature: signature})
}

func (j job) attemptWith(call *recipe.Template, in recipe.Inputs) (*intent.Attempt, error) {
	r, message := j.recipe, in.Message
	data, err := call.Calldata(in)
	attempt := &intent.Attempt{To: j.Contract, Data: data, Digest: in.Digest, Signature: in.Signature, MaxGas: j.MaxGas}
	if _, attempt.ValidUntil = r.Validity(message); r.Sequential {
		attempt.Nonce = low64(r.Nonce.In(message).Word.Big())
	}
	if r.Emitter != nil { // The message names a contract that the call runs.
		attempt.MaxGas = cmp.Or(j.MaxGas, flow.StrangersGas)
	}
	if r.Proof != nil && !r.OwnTxOnly() {
		attempt.Effect = r.Proof.Effect(j.Contract, in)
	}
	return j.withDemands(*attempt), err
}

// withDemands adds what the relayer must know of the recipe. An attempt from an earlier release lacks that.
func (j job) withDemands(a intent.Attempt) *intent.Attempt {
	a.MustSucceed, a.Waived = a.Effect != common.Hash{} && j.recipe.Binding == recipe.Weak, false
	if j.recipe.ReturnsBool {
		a.Answer = intent.AnswersBool
	} else if len(j.recipe.Call.Returns) > 0 {
		a.Answer = intent.AnswersOther
	}
	return &a
}

// low64 is the part of a nonce that counts up. Some contracts put a key above it.
func low64(nonce *big.Int) uint64 { return store.LastNumber(common.BigToHash(nonce).Bytes()) }
