package verify

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// action is a request for a recipe's call. Of the recipe it uses only what was parsed: the types,
// the function and the events.
type action struct {
	*intent.Intent
	reader
	recipe              *recipe.Recipe
	contract, multicall common.Address
	// events are those that the recipe asks for, in order.
	events []solidity.Signature
	// asked has the request's values, without those that the daemon fills in.
	asked fields
	// moved names the fields that say what the call does, and not when or with which nonce.
	moved []string
}

func (r *run) describeAction(c *claim) error {
	var request struct {
		Contract, Signer common.Address
		Recipe           common.Hash
		Message          json.RawMessage
		Signature        hexutil.Bytes
	}
	if err := json.Unmarshal(c.Request, &request); err != nil {
		return err
	}
	parsed, err := r.recipeOf(request.Recipe)
	if err != nil {
		return err
	}
	given, err := canon.Parse(request.Message)
	if err != nil {
		return err
	}
	message, err := parsed.Message.FromJSON("message", given, nil)
	if err != nil {
		return err
	}
	if parsed.Coin {
		coin(c, payment{recipe.CoinPayee.In(message).Address(), recipe.CoinAmount.In(message).Word.Big()})
		return nil
	}
	a := action{Intent: c.Intent, recipe: parsed, contract: request.Contract, multicall: *cmp.Or(r.Config.Multicall, &chain.Multicall3), asked: fields{}}
	a.reader = reader{structs: map[string]*solidity.Type{}, known: a.asked}
	a.asked.flatten("", parsed.Message, message, a.structs)
	moved := maps.Clone(a.asked)
	for _, filled := range parsed.Filled() {
		delete(moved, filled.Path)
		if request.Signature == nil && a.asked[filled.Path].Word == (common.Hash{}) {
			delete(a.asked, filled.Path)
		}
	}
	if parsed.Signer != nil && request.Signer != (common.Address{}) {
		a.asked[parsed.Signer.Path] = solidity.AddressValue(request.Signer)
	}
	if _, isField := a.asked["signer"]; !isField && request.Signer != (common.Address{}) {
		a.asked["signer"] = solidity.AddressValue(request.Signer)
	}
	a.moved = slices.Collect(maps.Keys(moved))
	if parsed.Proof != nil && !parsed.Implied {
		for _, event := range parsed.Events() {
			a.events = append(a.events, event.Signature)
		}
		c.event = func(log *types.Log) bool { _, ok := a.event(a.events[0], log); return ok }
	}
	c.contract, c.rest, c.repeatable = a.contract, a.judge, !parsed.Signed
	if parsed.Emitter != nil {
		c.contract = parsed.Emitter.In(message).Address()
	}
	return nil
}

func (r *run) recipeOf(hash common.Hash) (_ *recipe.Recipe, err error) {
	if r.parsed[hash] == nil {
		r.parsed[hash], err = recipe.Parse("its recipe", r.recipes[hash])
	}
	return r.parsed[hash], err
}

// judge passes if any one of the attempts is proved.
func (a action) judge(tx *mined, logs []types.Log) verdict {
	v := a.judgeAttempt(intent.Attempt{}, tx, logs) // A restored store may lack the signature that landed.
	for _, attempt := range a.Attempts {
		if v == (verdict{}) {
			break
		}
		if next := a.judgeAttempt(attempt, tx, logs); next == (verdict{}) || v.unchecked == "" {
			v = next
		}
	}
	return v
}

func (a action) judgeAttempt(attempt intent.Attempt, tx *mined, logs []types.Log) verdict {
	sent, ok := a.call(a.recipe.CallOf(attempt.Data).Signature, attempt.Data)
	if attempt.Data != nil && (!ok || !sent.agree(a.asked)) {
		return differs("the call that was made for it is not the one that was asked for")
	}
	// The call has the values that were filled in at signing.
	want := fields{"digest": {Word: attempt.Digest}, "sender": solidity.AddressValue(tx.From)}
	maps.Copy(want, sent)
	maps.Copy(want, a.asked)
	shown, ok := a.showEvents(logs, want)
	_, hasDigest := shown["digest"]
	switch {
	case !ok:
		return differs("the events of transaction %s are not those of what was asked", tx.Hash)
	case a.recipe.Signed && hasDigest && len(a.recipe.UnsignedArgs()) == 0:
		return verdict{}
	case !a.recipe.OwnTxOnly() && len(a.events) > 0 && !slices.ContainsFunc(a.moved, func(name string) bool { _, ok := shown[name]; return !ok }):
		return verdict{}
	case attempt.Data == nil:
		return differs("the books have no call that was made for it")
	case a.recipe.Implied && !a.tokenLogged(attempt.Data, tx, logs):
		return differs("transaction %s succeeded, but the token logged no such transfer or approval", tx.Hash)
	case a.recipe.OwnTxOnly() && a.From != common.Address{} && tx.From != a.From:
		return differs("transaction %s is from %s, not from %s", tx.Hash, tx.From, a.From)
	}
	v := a.findCall(attempt, sent, shown, tx)
	if v == (verdict{}) && len(logs) == 0 && (attempt.Answer == intent.AnswersBool || attempt.Answer == intent.MayAnswerBool) {
		return unchecked(whyNoTrace)
	}
	return v
}

// showEvents finds the events in order, starting with the first log, and returns the values that they show.
// Anybody can batch signed calls, so no log may lie between the events of one.
func (a action) showEvents(logs []types.Log, want fields) (shown fields, ok bool) {
	shown, missing := fields{}, a.events
	for i := 0; i < len(logs) && len(missing) > 0; i++ {
		said, ok := a.event(missing[0], &logs[i])
		maps.DeleteFunc(said, func(name string, _ solidity.Value) bool { _, isResult := a.Result[name]; return isResult })
		if ok && said.agree(want) {
			maps.Copy(shown, said)
			missing = missing[1:]
		} else if i == 0 || a.recipe.Signed {
			break
		}
	}
	return shown, len(missing) == 0
}

// findCall is for events that another message could have caused: the transaction must have made this very
// call. If the call was allowed to fail, there must be an event left for it after each rival has had one.
func (a action) findCall(attempt intent.Attempt, sent, shown fields, tx *mined) verdict {
	if tx.To == nil {
		return differs("transaction %s made a contract, and not the call", tx.Hash)
	}
	var rivals, others int
	alike := shown.within(sent)
	for _, member := range (call{to: *tx.To, data: tx.Input}).members(a.multicall, maxNesting) {
		said, ok := a.call(a.recipe.CallOf(member.data).Signature, member.data)
		switch {
		case member.to != a.contract || !ok:
		case said.agree(sent) && (!member.mayFail || a.countEvents(tx, alike) > rivals):
			return verdict{}
		case said.agree(sent) && a.BlockHash != common.Hash{}: // The daemon may have had a trace. Earlier releases took none.
			return unchecked(whyNoTrace)
		case said.agree(alike):
			rivals++
			fallthrough
		default:
			others++
		}
	}
	if others == 0 && len(attempt.Signature) >= common.HashLength && bytes.Contains(tx.Input, attempt.Signature[:common.HashLength]) {
		return unchecked(whyWrapped)
	}
	return differs("transaction %s does not show that this call was made, and its event could be another's", tx.Hash)
}

func (a action) countEvents(tx *mined, alike fields) (count int) {
	for i := 0; i < len(tx.Logs) && len(a.events) > 0; i++ {
		if said, ok := a.event(a.events[0], &tx.Logs[i]); ok && tx.Logs[i].Address == a.contract && said.agree(alike) {
			count++
		}
	}
	return count
}

var (
	approveSelector = crypto.Keccak256([]byte("approve(address,uint256)"))[:4]
	approvalTopic   = crypto.Keccak256Hash([]byte("Approval(address,address,uint256)"))
	transferTopic   = crypto.Keccak256Hash([]byte("Transfer(address,address,uint256)"))
)

// tokenLogged looks for the event of a token's transfer, transferFrom or approve. It is missing if the token answered false.
func (a action) tokenLogged(calldata []byte, tx *mined, logs []types.Log) bool {
	topic := transferTopic
	if bytes.HasPrefix(calldata, approveSelector) {
		topic = approvalTopic
	}
	// The event has two accounts and an amount. A function with two parameters acts for its sender.
	want := slices.Concat(common.LeftPadBytes(tx.From[:], common.HashLength), calldata[4:])
	want = want[len(want)-3*common.HashLength:]
	if a.LogIndex != nil && tx.Hash == a.TxHash {
		logs = logs[:min(len(logs), 1)]
	} else { // Nothing claims that a token which takes a fee delivered it all.
		want = want[:2*common.HashLength]
	}
	return slices.ContainsFunc(logs, func(log types.Log) bool {
		return len(log.Topics) > 0 && log.Topics[0] == topic && bytes.HasPrefix(wordsOf(&log), want)
	})
}
