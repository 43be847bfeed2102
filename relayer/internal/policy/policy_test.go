package policy

import (
	"cmp"
	"flag"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/params"
	"pgregory.net/rapid"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // The command line may still choose another.
	os.Exit(m.Run())
}

func gwei(n int64) *big.Int { return big.NewInt(n * params.GWei) }

func inGwei(wei *big.Int) string { return units.Format(wei, 9) }

// quoteOf takes gwei; a base fee of 0 is none. The ceiling is 1000.
func quoteOf(baseFee, suggested int64, paid ...int64) gas.Quote {
	var (
		base *big.Int
		tips []*big.Int
	)
	if baseFee != 0 {
		base = gwei(baseFee)
	}
	for _, tip := range paid {
		tips = append(tips, gwei(tip))
	}
	return gas.NewQuote(base, gwei(suggested), tips, gas.Limits{Ceiling: gwei(1000), Multiplier: 5})
}

// nonce is all that the policy is given. Its methods do what an account would.
type nonce struct {
	State
	Tx
	quote gas.Quote
}

func nonceAt(q gas.Quote, tip int64, calls int) nonce {
	return nonce{Tx: Tx{Price: q.PriceAt(gwei(tip)), Calls: calls, Next: true}, quote: q}
}

func (n nonce) answered(answer Answer) nonce {
	n.hear(answer, false)
	return n
}

func (n *nonce) hear(answer Answer, fresh bool) {
	n.State = n.After(answer, fresh)
	if n.Accepted() {
		n.LastAcceptedPrice = new(n.Price)
	}
}

// step carries out one decision, and describes it. The node answers whatever is sent.
func (n *nonce) step(node func(Tx) Answer) (Action, string) {
	var action Action
	n.State, action = Decide(n.State, n.Tx, n.quote)
	text := n.describe(action)
	switch action.Kind {
	case Replace, Void:
		before := n.Tx
		n.Price, n.Calls, n.SelfTransfer = action.Price, cmp.Or(action.MaxCalls, n.Calls), action.Kind == Void
		n.Outdated, n.Withdrawn = false, false
		n.hear(node(n.Tx), n.Price.Bid().Cmp(before.Price.Bid()) != 0 || n.Calls != before.Calls || n.SelfTransfer != before.SelfTransfer)
	case Broadcast:
		n.hear(node(n.Tx), false)
	case HandOver:
		n.Calls, n.Movable, n.Outdated = 0, false, !n.SelfTransfer
	}
	return action, text
}

func (n nonce) describe(action Action) string {
	switch action.Kind {
	case Replace:
		return fmt.Sprintf("replace %s/%d", inGwei(action.Price.Bid()), cmp.Or(action.MaxCalls, n.Calls))
	case Void:
		return "void " + inGwei(action.Price.Bid())
	}
	return map[Kind]string{Wait: "wait", Broadcast: "broadcast", HandOver: "hand over"}[action.Kind] +
		map[Limit]string{MaxTip: " at the limit", Ceiling: " at the ceiling"}[action.StoppedBy]
}

// play takes steps until done, and lists them. A replacement is shown as its tip and calls alone.
func (n *nonce) play(node func(Tx) Answer, done func(Action) bool) string {
	var steps []string
	for len(steps) < 100 {
		action, text := n.step(node)
		if steps = append(steps, strings.TrimPrefix(text, "replace ")); done(action) {
			break
		}
	}
	return strings.Join(steps, ", ")
}

func always(answer Answer) func(Tx) Answer { return func(Tx) Answer { return answer } }

func TestARefusedTransactionChangesOneThingAtATime(t *testing.T) {
	const bumps, voids = "2/1, 3/1, 5/1, 9/1, 17/1, ", "void 1, void 17, 1/1"
	for name, c := range map[string]struct {
		quote  gas.Quote
		answer Answer
		// proven is the size of the largest batch mined.
		calls, proven int
		want          string
	}{
		"larger than any mined": {calm, Refused, 8, 3, "broadcast, 1/4, 1/3, 1/3, 2/3, 3/3, 5/3, 9/3, 17/3, 1/1, " + bumps + voids},
		"unknown words":         {calm, Refused, 4, 0, "broadcast, 1/4, 2/4, 3/4, 5/4, 9/4, 17/4, 1/2, 1/1, " + bumps + voids},
		"a lone call":           {calm, Refused, 1, 0, "broadcast, 1/1, " + bumps + voids},
		"too large":             {calm, TooLarge, 5, 0, "1/2, 1/1, " + bumps + voids},
		"no funds":              {calm, NoFunds, 4, 0, "1/4"},
		"too cheap, with a suggestion that was doubted": {stuckHigh, TooCheap, 1, 0, bumps + "1/1, 500/1, " + voids},
		"no reply, with that suggestion":                {stuckHigh, NoReply, 1, 0, "broadcast, 1/1, " + bumps + voids},
	} {
		n := nonceAt(c.quote, 1, c.calls).answered(c.answer)
		n.ProvenCalls = c.proven
		if got := n.play(always(c.answer), func(Action) bool { return n.Exhausted() }); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestACallThatOnlyItselfIsRefusedStaysVoided(t *testing.T) {
	n := nonceAt(calm, 1, 1).answered(Refused)
	node := func(tx Tx) Answer { return map[bool]Answer{true: Accepted, false: Refused}[tx.SelfTransfer] }
	n.play(node, func(Action) bool { return n.Accepted() })
	if n.Blocks = 2; !n.SelfTransfer || n.Exhausted() {
		t.Fatalf("the node accepted %+v", n)
	}
	const want = "broadcast, void 2, void 3, void 5, void 9, void 17, broadcast, broadcast at the limit"
	if got := n.play(node, func(a Action) bool { return a.StoppedBy != NoLimit }); got != want {
		t.Errorf("passed over, it goes %s; want %s", got, want)
	}
}

func TestAnUnminedTransactionStopsAtTheLimit(t *testing.T) {
	const bumps, limit = "broadcast, 2/64, 3/64, 5/16, 9/4, 17/1, broadcast, ", "broadcast at the limit"
	for _, c := range []struct {
		quote  gas.Quote
		answer Answer
		want   string
	}{
		{quoteOf(3, 500, 1), Accepted, bumps + limit},
		{stuckHigh, AlreadyKnown, bumps + limit},
		{stuckHigh, Accepted, bumps + "500/1, broadcast, " + limit}, // Neither a block nor the pool says that the suggestion is wrong.
	} {
		n := nonceAt(c.quote, 1, 64).answered(Accepted)
		n.Blocks = 2
		if got := n.play(always(c.answer), func(a Action) bool { return a.StoppedBy != NoLimit }); got != c.want {
			t.Errorf("got %s; want %s", got, c.want)
		}
	}
}

func TestACallThatHoldsOthersUpIsVoidedThoughTheLimitHasFallenBelowIt(t *testing.T) {
	n := nonceAt(calm, 20, 1).answered(Accepted)
	n.Blocks, n.Blocking = 2, true
	const want = "broadcast, void 1, void 2, void 3, void 5, void 9, void 17, broadcast, broadcast at the limit"
	if got := n.play(always(Accepted), func(a Action) bool { return a.StoppedBy != NoLimit }); got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestACallThatCannotBeReplacedMakesWayOnlyIfItMust(t *testing.T) {
	expired := atLimit.with(func(n *nonce) { n.Outdated = true })
	blocking := expired.with(func(n *nonce) { n.Blocking = true })
	atCeiling := func(n *nonce) { n.Price.Cap = gwei(950); n.LastAcceptedPrice = new(n.Price) }
	for name, c := range map[string]example{
		"nothing waits":             {expired, "broadcast at the limit"},
		"other work waits":          {blocking, "void 1"},
		"no block has left it out":  {blocking.with(func(n *nonce) { n.Blocks = 1 }), "broadcast at the limit"},
		"the ceiling stops a void":  {blocking.with(atCeiling), "void 1"},
		"one of a batch is pulled":  {atLimit.withdrawn(), "void 18.700000001"},
		"cancelled, at the ceiling": {atLimit.at(17, 0).withdrawn().with(atCeiling), "void 1"},
	} {
		_, action := Decide(c.nonce.State, c.nonce.Tx, c.nonce.quote)
		_, voids := Unaffordable(Action{Kind: Replace}, c.nonce.Tx, c.nonce.quote)
		if got := c.nonce.describe(action); got != c.want || voids != (action.Kind == Void) {
			t.Errorf("%s: got %s, and a void for lack of funds: %t; want %s", name, got, voids, c.want)
		}
	}
}

// The manual tells this story.
func TestRefusedTwiceAndThenPassedOver(t *testing.T) {
	n := nonceAt(calm, 1, 1).answered(Refused)
	var story []string
	for _, answer := range []Answer{Refused, Accepted, AlreadyKnown, Accepted} {
		wait := n.Wait(30 * time.Second)
		if n.Accepted() {
			n.Blocks = 2
		}
		_, text := n.step(always(answer))
		story = append(story, fmt.Sprint("after ", wait, " ", text))
	}
	const want = "after 1s broadcast, after 1s replace 1/1, after 30s broadcast, after 5s replace 2/1"
	if got := strings.Join(story, ", "); got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestARestLastsAPeriodOrUntilSomethingIsNew(t *testing.T) {
	resting := nonceAt(calm, 1, 1).answered(Refused)
	resting.play(always(Refused), func(Action) bool { return resting.Exhausted() })
	for name, c := range map[string]struct {
		nonce nonce
		want  time.Duration
	}{
		"nothing changes":               {resting, 30 * time.Second},
		"a suggestion that was refused": {resting.quoted(quoteOf(3, 17, 1)).at(17, 1), 30 * time.Second},
		"a higher one":                  {resting.quoted(stuckHigh), 5 * time.Second},
		"the node gives another reason": {resting.answered(TooCheap), time.Second},
	} {
		var waited time.Duration
		for action := (Action{Kind: Broadcast}); action.Kind == Broadcast; action, _ = c.nonce.step(always(c.nonce.answer)) {
			waited += c.nonce.Wait(30 * time.Second)
		}
		if waited != c.want {
			t.Errorf("%s: it rested for %s; want %s", name, waited, c.want)
		}
	}
}

func TestAReplacementStaysWithinTheCeilingAndTheLimit(t *testing.T) {
	at := func(feeCap, tip int64) *gas.Price { return &gas.Price{Cap: gwei(feeCap), Tip: gwei(tip)} }
	// With a base fee of 10 and a tip of 2, the tip's limit is 50.
	calm, spike := quoteOf(10, 2), quoteOf(1001, 2)
	for name, c := range map[string]struct {
		quote   gas.Quote
		newest  *gas.Price
		refused bool
		earlier *gas.Price // a version that the node accepted before the newest
		want    string     // the fee cap and the tip in gwei, or what stopped it
	}{
		"both fees rise by over 10%":            {calm, at(22, 2), false, nil, "24.200000001/2.200000001"},
		"the cap follows the base fee":          {quoteOf(100, 5), at(22, 2), false, nil, "205/5"},
		"a legacy gas price":                    {quoteOf(0, 7), &gas.Price{Cap: gwei(10)}, false, nil, "11.000000001/11.000000001"},
		"a refused version is not outbid":       {calm, at(60, 40), true, nil, "22/2"},
		"the accepted one before it is":         {calm, at(60, 40), true, at(30, 10), "33.000000001/11.000000001"},
		"at the limit":                          {calm, at(70, 50), false, nil, "broadcast at the limit"},
		"at the limit, and refused":             {calm, at(80, 60), true, at(70, 50), "22/2"},
		"the cap stops at the ceiling":          {quoteOf(600, 5), at(22, 2), false, nil, "1000/5"},
		"at the ceiling":                        {calm, at(950, 2), false, nil, "broadcast at the ceiling"},
		"refused, with the base fee above that": {spike, at(22, 2), true, nil, "broadcast at the ceiling"},
	} {
		n := nonce{Tx: Tx{Price: *c.newest, LastAcceptedPrice: c.earlier, Calls: 1, Outdated: true}, quote: c.quote}
		n.hear(map[bool]Answer{true: Refused, false: Accepted}[c.refused], false)
		_, action := Decide(n.State, n.Tx, n.quote)
		got := n.describe(action)
		if action.Kind == Replace {
			got = inGwei(action.Price.Cap) + "/" + inGwei(action.Price.Bid())
		}
		if got != c.want {
			t.Errorf("%s: got %s; want %s", name, got, c.want)
		}
	}
}

func TestNoRunOfAnswersRaisesAPriceWithoutBoundOrSendsAWithdrawnCall(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q := quoteOf(rapid.Int64Range(1, 600).Draw(t, "base fee"), rapid.Int64Range(1, 900).Draw(t, "suggested"), rapid.SliceOfN(rapid.Int64Range(1, 50), 0, 1).Draw(t, "paid")...)
		n := nonce{Tx: Tx{Price: q.PriceAt(q.Tip), Calls: rapid.IntRange(1, 64).Draw(t, "calls"), Next: true, Blocks: 2}, quote: q}
		n.hear(Accepted, true)
		most, cancelled := gas.Outbid(gas.Max(q.MaxTip, q.LastResort)), false
		for _, answer := range rapid.SliceOfN(rapid.IntRange(int(Accepted), int(NoFunds)), 100, 200).Draw(t, "answers") {
			n.Blocking = rapid.Bool().Draw(t, "blocking")
			if !cancelled && rapid.IntRange(0, 60).Draw(t, "cancel") == 30 {
				n.Calls, n.Withdrawn, cancelled = 0, !n.SelfTransfer, true
				most = gas.Max(most, gas.Outbid(n.LastAcceptedPrice.Bid())) // A person's void outbids even an earlier void.
			}
			n.step(func(tx Tx) Answer {
				if tx.Price.Cap.Cmp(q.Ceiling) > 0 || tx.Price.Bid().Cmp(most) > 0 || cancelled && !tx.SelfTransfer {
					t.Fatalf("sent %+v", tx)
				}
				return Answer(answer)
			})
		}
	})
}
