package daemon

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

func adaptHandler(parts flow.Parts, handle func(*Tx, types.Log) error) *handlerAdapter {
	_, settings := Handler{Name: "h", Handle: handle}.describe([]Flow{testFlow("a")})
	return settings.(builder)(parts).Handler.(*handlerAdapter)
}

func TestAHandlerIsGivenTheWholeLog(t *testing.T) {
	parts := testParts(t)
	want := types.Log{
		Address: contracts[0], Topics: []common.Hash{{1}}, Data: []byte{2}, BlockNumber: 3, BlockHash: common.Hash{4},
		BlockTimestamp: 5, TxHash: common.Hash{6}, TxIndex: 7, Index: 8,
	}
	var got []types.Log
	a := adaptHandler(parts, func(_ *Tx, log types.Log) error { got = append(got, log); return nil })
	update(t, parts, func(tx store.Tx) error {
		return a.Advance(tx, watcher.Step{ConfirmedLogs: []types.Log{want, {BlockNumber: 4}}})
	})
	if len(got) != 2 || !reflect.DeepEqual(got[0], want) {
		t.Errorf("it got %+v; want %+v, and then a log with no topics", got, want)
	}
}

func TestABadKeyOrSubmissionFailsTheLogAndLeavesNothing(t *testing.T) {
	long := strings.Repeat("k", maxKey+1)
	//nolint:unparam // The map's type fixes each function's result.
	for want, misuse := range map[string]func(*Tx) error{
		"a key has 0 bytes":    func(tx *Tx) error { tx.Put("", []byte{1}); return nil },
		"a key has 257 bytes":  func(tx *Tx) error { tx.Get(long); return nil },
		`there is no flow "b"`: func(tx *Tx) error { return tx.Submit("b", "r", []byte("{}")) },
		"a reference must be":  func(tx *Tx) error { return tx.Submit("a", "r\x00", []byte("{}")) },
		"the request for a":    func(tx *Tx) error { return tx.Submit("a", "r", []byte("[]")) },
	} {
		parts := testParts(t)
		a := adaptHandler(parts, func(tx *Tx, _ types.Log) error {
			tx.Put("key", []byte{1})
			return errors.Join(tx.Submit("a", "good", []byte("{}")), misuse(tx))
		})
		update(t, parts, func(tx store.Tx) error {
			if err := a.handle(tx, someLog); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v; want %q", err, want)
			}
			if a.state.get(tx, "key") != nil || intent.Count(tx, intent.Queued) != 0 {
				t.Errorf("%s: some of the log's work was kept", want)
			}
			return nil
		})
	}
}

func TestARewindPastRetentionRepeatsAndLosesNoLog(t *testing.T) {
	parts, stuck := testParts(t), true
	a := adaptHandler(parts, func(tx *Tx, log types.Log) error {
		if stuck && log.Index == 1 {
			return errors.New("stuck")
		}
		tx.Put("seen", append(tx.Get("seen"), log.Data...))
		return nil
	})
	step := watcher.Step{ConfirmedLogs: []types.Log{
		{BlockNumber: 1, Data: []byte("a")}, {BlockNumber: 1, Index: 1, Data: []byte("b")}, {BlockNumber: 2, Data: []byte("c")},
	}}
	update(t, parts, func(tx store.Tx) error {
		err := a.Advance(tx, step)
		if pruned := a.state.prune(tx, 1, time.Now().Add(time.Hour), 10); pruned != 1 {
			t.Errorf("%d undo records were pruned; want 1", pruned)
		}
		stuck = false
		err = errors.Join(err, a.Unwind(tx, 0), a.Advance(tx, step))
		if seen := string(a.state.get(tx, "seen")); seen != "abc" {
			t.Errorf("the state is %q; want abc", seen)
		}
		return err
	})
}

func TestAReferenceOutlivesItsIntent(t *testing.T) {
	parts := testParts(t)
	a := adaptHandler(parts, func(tx *Tx, _ types.Log) error { return tx.Submit("a", "cause", []byte("{}")) })
	step := watcher.Step{ConfirmedLogs: []types.Log{someLog}}
	update(t, parts, func(tx store.Tx) error {
		err := a.Advance(tx, step)
		for in := range intent.InState(tx, intent.Queued) {
			parts.Ledger.Move(tx, in, intent.Cancelled.Status())
		}
		pruned := intent.Prune(tx, time.Now().Add(time.Hour), 10, func(*intent.Intent) bool { return false }, func(store.Tx, *intent.Intent) intent.Summary { return intent.Summary{} })
		err = errors.Join(err, a.Unwind(tx, 0), a.Advance(tx, step))
		if again := intent.Count(tx, intent.Queued); len(pruned) != 1 || again != 0 {
			t.Errorf("%d intents were pruned, and %d queued again; want 1 and 0", len(pruned), again)
		}
		return err
	})
}
