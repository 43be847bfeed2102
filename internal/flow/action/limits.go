package action

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// accepted holds, by action and number, when each of the last hour's requests came, in Unix seconds.
	accepted = store.Table[int64]("action.accepted")
	// sums holds, by action and field, what the requests of the latest day add up to.
	sums = store.Table[flow.DaySum]("action.sums")
)

func prefixOf(a *Action) []byte { return []byte(a.Name + "\x00") }

// redateRequests dates to now the requests that an earlier run counted before the clock was set
// back. They still count, but for an hour at most.
func (f *Flow) redateRequests(tx store.Tx) {
	now := f.clock.Now(f.Ledger.Now).Unix()
	for key, at := range accepted.Scan(tx, store.Range{}) {
		if at > now {
			accepted.Put(tx, key, now)
		}
	}
}

func nextRequest(tx store.Tx, a *Action) uint64 {
	newest := store.Prefix(prefixOf(a))
	newest.Reverse = true
	for key := range accepted.Scan(tx, newest) {
		return store.LastNumber(key) + 1
	}
	return 0
}

// withinRate refuses one request too many.
func (f *Flow) withinRate(tx store.Tx, a *Action) error {
	if a.MaxPerHour == 0 {
		return nil
	}
	at, found := accepted.Get(tx, store.Key(prefixOf(a), store.Number(nextRequest(tx, a)-uint64(a.MaxPerHour))))
	if wait := time.Unix(at, 0).Add(time.Hour).Sub(f.clock.Now(f.Ledger.Now)); found && wait > 0 {
		return &flow.Refusal{
			Kind: flow.TooOften, Code: codeRateLimited, RetryAfter: wait + time.Second,
			Message: fmt.Sprintf("the action %s has had its max_per_hour of %d requests", a.Name, a.MaxPerHour),
		}
	}
	return nil
}

func (f *Flow) countRequest(tx store.Tx, a *Action) {
	if a.MaxPerHour == 0 {
		return
	}
	now := f.clock.Now(f.Ledger.Now)
	accepted.Put(tx, store.Key(prefixOf(a), store.Number(nextRequest(tx, a))), now.Unix())
	for key, at := range accepted.Scan(tx, store.Prefix(prefixOf(a))) {
		if now.Sub(time.Unix(at, 0)) < time.Hour {
			break
		}
		accepted.Delete(tx, key)
	}
}

// amounts returns what a request adds to each field that has a daily sum. A negative value adds nothing.
func (j job) amounts(a *Action) map[string]*big.Int {
	amounts := map[string]*big.Int{}
	_ = recipe.EachLeaf(j.recipe.Message, j.message, "", func(path string, t *solidity.Type, v solidity.Value) error { // It never fails.
		if a.perDay(path) == nil || t.Kind != solidity.Uint && t.Kind != solidity.Int {
			return nil
		}
		if amounts[path] == nil {
			amounts[path] = new(big.Int)
		}
		if n := t.Integer(v); n.Sign() > 0 {
			amounts[path].Add(amounts[path], n)
		}
		return nil
	})
	return amounts
}

// perDay returns the lower of the action's and its recipe's daily sums for a field, or nil.
func (a *Action) perDay(path string) *big.Int {
	own, recipes := a.Bounds.PerDay(path), a.Recipe.Bounds.PerDay(path)
	if own == nil || recipes != nil && recipes.Cmp(own) < 0 {
		return recipes
	}
	return own
}

// dailyFault is zero if a request fits into today's sums.
func (f *Flow) dailyFault(tx store.Tx, a *Action, j job) intent.Status {
	amounts := j.amounts(a)
	for _, path := range slices.Sorted(maps.Keys(amounts)) {
		before, _ := sums.Get(tx, append(prefixOf(a), path...))
		if after := before.Plus(f.Ledger.Now(), amounts[path]); after.Sum.Cmp(a.perDay(path)) > 0 && amounts[path].Sign() > 0 {
			return intent.Held.Because(codeDailyLimit, "it would bring the day's sum of %s to %s, and the action allows %s", path, after.Sum, a.perDay(path))
		}
	}
	return intent.Status{}
}

func (f *Flow) addToDay(tx store.Tx, a *Action, j job) {
	for path, amount := range j.amounts(a) {
		before, _ := sums.Get(tx, append(prefixOf(a), path...))
		sums.Put(tx, append(prefixOf(a), path...), before.Plus(f.Ledger.Now(), amount))
	}
}
