package daemon

import (
	"context"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

var (
	someEffect = common.Hash{7}
	someLog    = types.Log{Address: contracts[0], Data: someEffect[:], BlockNumber: 5, BlockHash: common.Hash{4}, TxHash: common.Hash{5}}
)

func adapt(parts flow.Parts, f Flow) *flowAdapter {
	return &flowAdapter{adapter{parts, string(f.kind())}, f}
}

// signed stores an intent that has one attempt with someEffect.
func signed(tx store.Tx, a *flowAdapter, state intent.State) *intent.Intent {
	in := a.Ledger.Create(tx, intent.Draft{Kind: a.flow.kind(), Request: []byte("{}")}, intent.Origin{}, state.Status())
	in.Attempts = []intent.Attempt{{Data: []byte{9}, Effect: a.mask(someEffect)}}
	a.Ledger.Save(tx, in)
	return in
}

func TestALogProvesOneIntentOfItsOwnFlow(t *testing.T) {
	for name, c := range map[string]struct {
		states        []intent.State
		carried, want int
	}{
		"the oldest":                  {[]intent.State{intent.Queued, intent.Queued}, -1, 0},
		"an open one first":           {[]intent.State{intent.Rejected, intent.Queued}, -1, 1},
		"an ended one if that is all": {[]intent.State{intent.Rejected}, -1, 0},
		"the one that was carried":    {[]intent.State{intent.Queued, intent.Rejected, intent.Queued}, 1, 1},
	} {
		parts := testParts(t)
		ours, theirs := adapt(parts, testFlow("ours")), adapt(parts, testFlow("theirs"))
		update(t, parts, func(tx store.Tx) error {
			signed(tx, theirs, intent.Queued)
			var ids []intent.ID
			for i, state := range c.states {
				in := signed(tx, ours, state)
				if ids = append(ids, in.ID); i == c.carried {
					in.TxHash = someLog.TxHash
					parts.Ledger.Save(tx, in)
				}
			}
			err := ours.Advance(tx, watcher.Step{Seen: []types.Log{someLog}})
			if mined := slices.Collect(intent.InState(tx, intent.Mined)); len(mined) != 1 || mined[0].ID != ids[c.want] {
				t.Errorf("%s: %d intents are mined; want only number %d", name, len(mined), c.want)
			}
			return err
		})
	}
}

func TestMissedLogsHoldOnlyWhatMayHaveLanded(t *testing.T) {
	for name, step := range map[string]watcher.Step{
		"a gap":             {Gap: &watcher.Gap{From: 2, To: 4}},
		"a panic in Effect": {Seen: []types.Log{someLog}},
	} {
		parts, f := testParts(t), testFlow("a")
		f.Effect = func(types.Log) common.Hash { panic("a bug") }
		a := adapt(parts, f)
		var suspect, fresh *intent.Intent
		update(t, parts, func(tx store.Tx) error {
			id := signed(tx, a, intent.Queued).ID
			freshID := parts.Ledger.Create(tx, intent.Draft{Kind: f.kind(), Request: []byte("{}")}, intent.Origin{}, intent.Queued.Status()).ID
			err := a.Advance(tx, step)
			suspect, fresh = intent.Get(tx, id), intent.Get(tx, freshID)
			return err
		})
		plan, err := a.Prepare(t.Context(), relayer.Moment{}, [][]*intent.Intent{{suspect}, {fresh}})
		if status := plan[suspect.ID].Status; err != nil || status.State != intent.Held || plan[suspect.ID].Sends() || !plan[fresh.ID].Sends() {
			t.Errorf("after %s the plan is %+v (%v); want the signed intent held, and the other sent", name, plan, err)
		}
	}
}

func TestACallThatCouldNotBeProvedIsRefused(t *testing.T) {
	a, blind := adapt(flow.Parts{}, testFlow("a")), adapt(flow.Parts{}, Flow{Name: "b"})
	to, data := contracts[0], []byte{1}
	earlier := &intent.Intent{Attempts: []intent.Attempt{{To: to, Data: data, Effect: a.mask(someEffect)}}}
	for _, c := range []struct {
		flow *flowAdapter
		call Call
		want string
	}{
		{a, Call{Data: data, Effect: someEffect}, "lacks To or Data"},
		{a, Call{To: to, Effect: someEffect}, "lacks To or Data"},
		{blind, Call{To: to, Data: data, Effect: someEffect}, "no function to recognise it"},
		{a, Call{To: to, Data: []byte{2}}, "or none"},
		{a, Call{To: to, Data: data, Effect: common.Hash{8}}, "another To or Effect"},
		{a, Call{To: common.Address{2}, Data: data, Effect: someEffect}, "another To or Effect"},
	} {
		if _, err := c.flow.attemptOf(c.call, earlier); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v; want %q", c.call, err, c.want)
		}
	}
}

func TestAnEarlierAttemptCanBeReturnedAsItIs(t *testing.T) {
	a := adapt(testParts(t), testFlow("a"))
	in := &intent.Intent{Attempts: []intent.Attempt{{To: contracts[0], Data: []byte{1}, Effect: a.mask(someEffect), ValidUntil: 9}}}
	call := a.roundOf(relayer.Moment{}, in).Attempts[0]
	if again, err := a.attemptOf(call, in); err != nil || call.Effect != someEffect || again.Effect != in.Attempts[0].Effect || again.ValidUntil != 9 {
		t.Errorf("the flow sees %+v, which becomes %+v (%v)", call, again, err)
	}
}

func TestARoundEndsWithinSevenSecondsWhateverPrepareDoes(t *testing.T) {
	parts := testParts(t)
	synctest.Test(t, func(t *testing.T) {
		f, never := testFlow("a"), make(chan struct{})
		defer close(never)
		f.Prepare = func(_ context.Context, round Round) (Call, error) {
			if string(round.Request) == "hang" {
				<-never
			} else {
				time.Sleep(roundTime - time.Millisecond) // The next lane starts as late as it may.
			}
			return Call{To: contracts[0], Data: []byte{1}}, nil
		}
		lanes := make([][]*intent.Intent, 100)
		for i := range lanes {
			lanes[i] = []*intent.Intent{{ID: intent.ID{byte(i)}, Draft: intent.Draft{Request: []byte("hang")}}}
		}
		lanes[0][0].Request = nil
		began := time.Now()
		plan, err := adapt(parts, f).Prepare(t.Context(), relayer.Moment{}, lanes)
		if took := time.Since(began); err != nil || took > 7*time.Second {
			t.Errorf("the round took %s of virtual time (%v)", took, err)
		}
		if hung := plan[intent.ID{1}].Status; !plan[intent.ID{0}].Sends() || hung.Code != codePrepareFailed || !strings.Contains(hung.Reason, "no answer") {
			t.Errorf("the plan is %+v; want the first lane sent, and the second postponed", plan)
		}
	})
}
