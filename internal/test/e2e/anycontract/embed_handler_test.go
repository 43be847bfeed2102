package anycontract

import (
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/daemon"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

// embedList is a handler whose state is the list of one-digit numbers that were noted.
type embedList struct {
	// last is the list as the handler last wrote it.
	last atomic.Value
	// then, if set, runs after the write.
	then func(tx *daemon.Tx, number int64) error
}

func (l *embedList) handler(target common.Address) daemon.Handler {
	return daemon.Handler{Name: "list", Addresses: []common.Address{target}, Handle: func(tx *daemon.Tx, log types.Log) error {
		number := embedNoted(log)
		if number > 9 {
			return nil
		}
		tx.Put("list", fmt.Append(tx.Get("list"), number))
		if l.last.Store(string(tx.Get("list"))); l.then == nil {
			return nil
		}
		return l.then(tx, number)
	}}
}

func (l *embedList) await(t *testing.T, want string) {
	t.Helper()
	var got any
	defer func() {
		if got != want {
			t.Logf("the list is %v", got)
		}
	}()
	testchain.Eventually(t, "the list to be "+want, func() bool { got = l.last.Load(); return got == want })
}

func TestEmbedHandlersStateFollowsTheChainThroughAReorgARestartAndARewind(t *testing.T) {
	t.Parallel()
	r, list := newEmbedRig(t, rig.Set("chain.confirmations", "1")), new(embedList)
	r.options.Handlers = []daemon.Handler{list.handler(r.target)}
	r.start()
	first := r.note(1)
	r.note(2)
	r.note(3)
	r.note(4) // It has no block on top.
	r.CatchUp()
	list.await(t, "123")

	r.Reorg(3)
	r.note(5)
	r.Mine(1)
	list.await(t, "15")

	r.Stop()
	r.Reorg(2)
	r.note(6)
	r.Mine(25)
	r.start()
	list.await(t, "16")

	r.CatchUp()
	r.rewind(first)
	r.note(7)
	r.Mine(1)
	list.await(t, "167")
	if strings.Contains(r.Log(), "name=handler") {
		t.Error("the handler raised an alert")
	}
}

func TestEmbedFailingHandlerStopsOnlyItselfAndSubmitsOnce(t *testing.T) {
	t.Parallel()
	receiver := webhooktest.Start(t)
	r := newEmbedRig(t, embedHook(receiver, "alert.handler"))
	var fault atomic.Value
	list := &embedList{then: func(tx *daemon.Tx, number int64) error {
		err := tx.Submit("note", fmt.Sprint("echo of ", number), rig.Body{"number": 10 * number}.JSON())
		switch fault.Load() {
		case "panic":
			panic("a bug in Handle")
		case "error":
			return errors.New("not today")
		}
		return err
	}}
	r.options = daemon.Options{Flows: []daemon.Flow{r.provedFlow()}, Handlers: []daemon.Handler{list.handler(r.target)}}
	awaitFailure := func(want string) {
		t.Helper()
		testchain.Eventually(t, "the status to say "+want, func() bool { return strings.Contains(fmt.Sprint(r.Status().FailingSubjects), want) })
	}
	fault.Store("panic")
	r.start()

	first := r.note(1)
	awaitFailure("a bug in Handle")
	fault.Store("error")
	r.note(2)
	awaitFailure("not today")
	r.Await(r.ask(99), intent.Mined)
	if alerts := receiver.Await(1); len(alerts) != 1 || !strings.Contains(string(alerts[0].Data), "a bug in Handle") {
		t.Errorf("want one alert with the cause; got %d, and the first is %s", len(alerts), alerts[0].Data)
	}
	if all := r.Intents("kind=custom:note"); len(all) != 1 {
		t.Errorf("a handler that failed has submitted: %+v", all)
	}

	r.Stop()
	fault.Store("")
	r.start()
	r.Mine(1)
	list.await(t, "12")
	r.CatchUp()
	for _, view := range r.Intents("kind=custom:note") {
		r.Await(view.ID, intent.Mined)
	}
	r.rewind(first)
	if all, failing := r.Intents("kind=custom:note"), r.Status().FailingSubjects; len(all) != 3 || len(failing) != 0 {
		t.Errorf("there are %d intents, and these fail: %v; want 3 and none", len(all), failing)
	}
	r.requireNoted(1, 2, 10, 20, 99)
}
