package verify

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// maxLookups is how many of a key's unexplained transactions are looked for. Each takes some 25 calls.
const maxLookups = 50

// account is what the books say of one key's nonces.
type account struct {
	address common.Address
	// booked holds the block of each nonce that the books explain.
	booked map[uint64]uint64
	// exclusive is set if nobody but the daemon should send with it.
	inConfig, exclusive bool
	lookups             int
}

// checkNonces goes through the keys that the config or the books name.
func (r *run) checkNonces(ctx context.Context, explained []intent.Expense) error {
	accounts := map[common.Address]*account{}
	add := func(key common.Address) *account {
		if accounts[key] == nil {
			accounts[key] = &account{address: key, booked: map[uint64]uint64{}}
		}
		return accounts[key]
	}
	for _, key := range r.Keys {
		a := add(key.Address)
		a.inConfig, a.exclusive = true, a.exclusive || !key.Wallet
		if key.Address == (common.Address{}) {
			r.skip(Transaction, "any of "+key.Setting, whyNoKey)
		}
	}
	for _, e := range explained {
		add(e.Sender).booked[e.Nonce] = e.Block
	}
	delete(accounts, common.Address{})
	for _, key := range slices.SortedFunc(maps.Keys(accounts), common.Address.Cmp) {
		if err := r.checkAccount(ctx, accounts[key]); err != nil {
			return err
		}
	}
	return nil
}

// checkAccount sorts the nonces that the books do not explain. Those from first up to end should have been.
func (r *run) checkAccount(ctx context.Context, a *account) error {
	start, first, err := r.firstOwed(ctx, a)
	if err != nil {
		return err
	}
	end, spent, err := r.lastOwed(ctx, a)
	if err != nil {
		return err
	}
	why := whyOlder
	if a.inConfig && !a.exclusive {
		first, why = spent, whyWallet
	}
	var unowed, last uint64
	for nonce := start; nonce < spent; nonce++ {
		var v verdict
		switch _, booked := a.booked[nonce]; {
		case booked:
			continue
		case nonce < first:
			unowed, last = unowed+1, nonce
			continue
		case r.inFlight[intent.AccountNonce{Sender: a.address, Nonce: nonce}]:
			v = unchecked(whyInFlight)
		case nonce >= end:
			v = unchecked(whyMoved)
		default:
			if v, err = r.judgeStray(ctx, a, nonce); err != nil {
				return err
			}
		}
		r.add(Transaction, fmt.Sprintf("nonce %d of %s", nonce, a.address), v)
	}
	if unowed > 0 {
		r.addMany(Transaction, fmt.Sprintf("nonce %d of %s", last, a.address), unowed, unchecked(why))
	}
	return nil
}

// firstOwed returns the first nonce that may be in the period, and the first that the books must have.
func (r *run) firstOwed(ctx context.Context, a *account) (start, first uint64, err error) {
	from, first := max(r.FromBlock, r.wholeFrom), uint64(math.MaxUint64)
	for nonce, block := range a.booked {
		if block >= from {
			first = min(first, nonce)
		}
	}
	if r.FromBlock > 0 {
		if start, _, err = r.nonceAt(ctx, a, r.FromBlock-1); err != nil {
			return 0, 0, err
		}
	}
	custody, known := r.custodies[a.address]
	switch {
	case !known, from > r.ToBlock:
		return start, first, nil
	case from <= custody.After+1:
		return start, min(first, custody.Nonce), nil
	}
	before, ok, err := r.nonceAt(ctx, a, from-1)
	if ok {
		first = min(first, max(before, custody.Nonce))
	}
	return start, first, err
}

// lastOwed returns the end of the nonces that the books must have, and of those that are spent.
func (r *run) lastOwed(ctx context.Context, a *account) (end, spent uint64, _ error) {
	for nonce, block := range a.booked {
		if block <= r.ToBlock {
			end = max(end, nonce+1)
		}
	}
	if !a.inConfig { // It has left the config, and may since have been swept.
		return end, end, nil
	}
	spent, ok, err := r.nonceAt(ctx, a, r.ToBlock)
	if ok || err != nil {
		return spent, spent, err
	}
	now, err := r.node.Nonces(ctx, []common.Address{a.address}, chain.Latest)
	if err != nil {
		return 0, 0, err
	}
	return end, now[0], nil
}

// nonceAt reads an account's next nonce after a block, if the node has that state.
func (r *run) nonceAt(ctx context.Context, a *account, block uint64) (nonce uint64, ok bool, _ error) {
	nonces, err := r.node.Nonces(ctx, []common.Address{a.address}, chain.Number(block))
	if err != nil {
		return 0, false, unlessLacking(err)
	}
	return nonces[0], true, nil
}

// judgeStray judges a nonce that the books should have, and names its transaction if that can be found.
func (r *run) judgeStray(ctx context.Context, a *account, nonce uint64) (verdict, error) {
	stray := differs("it was spent, and the books know nothing of that")
	a.lookups++
	if a.lookups > maxLookups {
		return stray, nil
	}
	height, err := search(0, r.ToBlock, func(block uint64) (bool, error) {
		next, ok, err := r.nonceAt(ctx, a, block)
		return ok && next > nonce, err
	})
	if err != nil {
		return verdict{}, err
	}
	number := hexutil.Uint64(height)
	bodies, err := chain.Each[struct{ Transactions []transaction }](ctx, r.node, "eth_getBlockByNumber", []hexutil.Uint64{number}, true)
	if bodies[number] == nil {
		return stray, err
	}
	for _, tx := range bodies[number].Transactions {
		switch {
		case tx.From != a.address || uint64(tx.Nonce) != nonce:
		case r.isEarlierVersion(ctx, tx):
			return unchecked(whyNoFee), nil
		case r.isSetup(tx):
			return unchecked(whySetup), nil
		default:
			return differs("transaction %s, in block %d, used it, and the books know nothing of that", tx.Hash, height), nil
		}
	}
	return stray, nil
}

// isEarlierVersion reports whether a transaction carried an intent at a nonce that the books have as
// spent without a receipt. They then name only the last version that was signed.
func (r *run) isEarlierVersion(ctx context.Context, tx transaction) bool {
	carried, _ := store.Read(ctx, r.Books, func(books store.Tx) bool { // In doubt it is a finding.
		return len(slices.Collect(intent.Matching(books, intent.Filter{TxHash: tx.Hash}))) > 0
	})
	return carried && slices.ContainsFunc(r.overheads, func(o intent.Overhead) bool {
		return o.Kind == intent.Unknown && o.Sender == tx.From && o.Nonce == uint64(tx.Nonce)
	})
}

// isSetup reports whether a transaction is one that our own commands send with a key that they are given:
// it makes a contract, gives coin to another of our keys, or calls a function that sets a role or a setting.
func (r *run) isSetup(tx transaction) bool {
	pays := tx.Value == nil || tx.Value.ToInt().Sign() != 0
	switch {
	case tx.To == nil:
		return !pays
	case len(tx.Input) == 0:
		return pays && *tx.To != tx.From && r.isOurs(*tx.To)
	}
	return !pays && slices.ContainsFunc(bindings.ABIs(), func(text string) bool {
		contract, _ := abi.JSON(strings.NewReader(text)) // They are generated.
		method, err := contract.MethodById(tx.Input)
		return err == nil && (strings.HasPrefix(method.Name, "set") || strings.HasSuffix(method.Name, "Role"))
	})
}

// isOurs reports whether the daemon has or had a key.
func (r *run) isOurs(key common.Address) bool {
	_, had := r.custodies[key]
	return had || key != common.Address{} && slices.ContainsFunc(r.Keys, func(k Key) bool { return k.Address == key })
}
