package anycontract

import (
	"fmt"
	"math/big"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

const noted = "Noted(uint256 number, address sender)"

// triggerWorld has a contract whose events start the action "note", which calls another.
type triggerWorld struct {
	*actionWorld
	source, target common.Address
	where          string
}

func newTriggerWorld(t *testing.T) triggerWorld {
	w := newActionWorld(t, "plain")
	return triggerWorld{w, w.Deploy(actionStranger, common.FromHex(fixtures.CallTargetMetaData.Bin)), w.contracts["plain"].Address, ""}
}

func (w triggerWorld) configure(watch, action string, trigger ...string) {
	w.SetTables(rig.Watch(watch, w.source, noted, "from_block = 0", w.where), actionTable("note", "note.toml", w.target, action),
		"[[triggers]]\nname = \"follow\"\naction = \"note\"\n"+strings.Join(trigger, "\n"))
}

func (w triggerWorld) follow(watch, action string) {
	w.configure(watch, action, fmt.Sprintf("watch = %q", watch), `from_event = { number = "number" }`)
}

func (w triggerWorld) emit(numbers ...int64) {
	for _, n := range numbers {
		w.Send(actionStranger, w.source, actionTarget.PackNote(big.NewInt(n)))
	}
}

func (w triggerWorld) trigger() client.Trigger {
	return rig.Decode[client.TriggerList](w.Get("/v1/triggers"), http.StatusOK).Triggers[0]
}

func (w triggerWorld) reload() {
	w.t.Helper()
	w.WriteConfig()
	rig.Decode[rig.Body](w.Post("/v1/admin/reload", nil), http.StatusOK)
}

// called makes the events final, waits until so many have been dealt with, and wants just these calls on the chain.
func (w triggerWorld) called(dealtWith uint64, want ...int64) {
	w.t.Helper()
	w.Mine(actionFinality + 1)
	w.CatchUp()
	w.until("the trigger", func() bool {
		got := w.trigger()
		return got.Fired+got.Skipped >= dealtWith && (got.Waiting == 0 || !got.NextRun.IsZero())
	})
	w.rest()
	if got := slices.Sorted(slices.Values(w.contracts["plain"].Effects())); !slices.Equal(got, want) {
		w.t.Fatalf("the calls are %v; want %v. The trigger: %+v", got, want, w.trigger())
	}
}

func TestEachFinalEventFiresOnce(t *testing.T) {
	w := newTriggerWorld(t)
	const rate = "max_per_hour = 100"
	w.emit(1) // before the trigger
	w.follow("first", rate)
	w.Start()
	w.emit(2, 3, 4)
	w.CatchUp()
	w.Reorg(1)
	w.called(2, 2, 3)
	if cause := w.Intents("")[0].Cause; !strings.Contains(cause, "trigger follow: Noted") {
		t.Errorf("the cause is %q", cause)
	}

	w.emit(5)
	w.CatchUp()
	w.follow("renamed", rate)
	w.reload()
	w.Stop()
	w.emit(6)
	w.Start()
	rig.Decode[rig.Body](w.Post("/v1/admin/rewind", rig.Body{"to": w.At.FirstBlock}), http.StatusOK)
	w.called(4, 2, 3, 5, 6)

	w.Mine(actionFinality + 1)
	w.CatchUp()
	backup := w.Get("/v1/admin/backup")
	w.emit(7)
	w.called(5, 2, 3, 5, 6, 7)
	w.Stop()
	w.WriteFile(filepath.Join("data", store.FileName), string(backup.Body))
	w.Start()
	w.until("the pause to hold the event", func() bool { return w.trigger().Waits == "the daemon is paused" })
	w.Resume()
	w.emit(8)
	w.called(6, 2, 3, 5, 6, 7, 8)
	if held := w.Intents("state=held"); len(held) != 1 || held[0].Code != intent.CodeRestored {
		t.Errorf("held: %+v; want the event that fired after the backup", held)
	}
}

func TestAnEditedWatchFiresNeitherWhatItDropsNorWhatIsPast(t *testing.T) {
	w := newTriggerWorld(t)
	edit := func(where string) {
		w.where = where
		w.follow("notes", "max_per_hour = 100")
		w.reload()
	}
	w.follow("notes", "max_per_hour = 100")
	w.Start()
	rig.Decode[rig.Body](w.Post("/v1/admin/pause", rig.Body{"reason": "the watch takes too much"}), http.StatusOK)
	w.emit(1, 2)
	w.Mine(actionFinality + 1)
	w.CatchUp()
	edit("where = { number = 2 }")
	w.Resume()
	w.emit(3)
	w.called(2, 2)

	edit("")
	w.emit(4)
	w.called(3, 2, 4)
	rig.Decode[rig.Body](w.Post("/v1/admin/rewind", rig.Body{"to": w.At.FirstBlock}), http.StatusOK)
	w.emit(5)
	w.called(4, 2, 4, 5)
}

func TestATriggerThatMissedPrunedBlocksSaysHowToGoOn(t *testing.T) {
	w := newTriggerWorld(t)
	w.follow("notes", "max_per_hour = 100")
	w.Start()
	w.emit(1)
	w.called(1, 1)
	w.SetTables()
	w.reload()
	w.emit(2)
	w.Mine(3 * actionFinality)
	w.CatchUp()
	w.Proxy.On(faultproxy.Any, faultproxy.Pruned(w.Head().Number.Uint64()-2*actionFinality))
	w.follow("notes", "max_per_hour = 100")
	w.reload()
	w.until("the trigger to say why it waits", func() bool { return strings.Contains(w.trigger().Waits, "rename the trigger") })
	w.Proxy.Clear()
	w.called(2, 1, 2)
}

func TestATriggerThatFeedsItselfStopsAtItsRate(t *testing.T) {
	w := newTriggerWorld(t)
	w.follow("notes", "max_per_hour = 100\nallow = { number = { max = 10 } }")
	w.Start()
	w.emit(11, 1)
	w.called(2, 1)
	if got := w.trigger(); got.Skipped != 1 || !strings.Contains(got.LastSkip, "args.number must be at most 10") {
		t.Errorf("got %+v", got)
	}

	w.source = w.target
	w.follow("notes", "max_per_hour = 3")
	w.reload()
	w.emit(2)
	w.called(3, 1, 2, 2)
	w.called(4, 1, 2, 2, 2)
	w.Mine(actionFinality + 1)
	w.until("the rate", func() bool { return strings.Contains(w.trigger().Waits, "max_per_hour") })
	w.called(4, 1, 2, 2, 2)
	if out := w.Run("triggers", "list"); !strings.Contains(out.Stdout, "follow waits: the action note has had its max_per_hour") || w.trigger().Waiting != 1 {
		t.Errorf("got %+v", out)
	}
}

func TestAScheduleAsksItsViewAndSkipsWhileItsLastRunIsOpen(t *testing.T) {
	w := newTriggerWorld(t)
	w.configure("notes", "max_per_hour = 100", `every = "1s"`, "args = { number = 7 }", `only_if = "refused(uint256 flag = 1) returns (bool)"`)
	w.Start()
	w.until("a run that is not due", func() bool { return strings.Contains(w.trigger().LastSkip, "refused answered false") })
	held := w.withhold()
	w.Send(actionStranger, w.target, actionTarget.PackSetRefused(common.Big1, true))
	w.until("a run behind an open one", func() bool { return strings.Contains(w.trigger().LastSkip, "still open") })
	w.Send(actionStranger, w.target, actionTarget.PackSetRefused(common.Big1, false))
	held.Remove()
	w.called(0, 7)
}

func TestAViewThatKeepsFailingRaisesAnAlert(t *testing.T) {
	w := newTriggerWorld(t)
	w.configure("notes", "max_per_hour = 100", `every = "1s"`, "args = { number = 7 }", `only_if = "missing() returns (bool)"`)
	w.Set("alerts.stalled_after", `"200ms"`)
	w.Start()
	w.until("the alert", func() bool {
		return slices.ContainsFunc(w.Status().Alerts, func(a alert.Alert) bool { return a.Event == "alert.stalled" && a.About == "follow" })
	})
}

func TestTriggersThatCannotWorkAreRefused(t *testing.T) {
	w := newTriggerWorld(t)
	const rate, watch = "max_per_hour = 5", `watch = "notes"`
	for want, lines := range map[string][]string{
		"has no max_per_hour":                 {"", `every = "1h"`, "args = { number = 1 }"},
		"takes a uint256, and the event's":    {rate, watch, `from_event = { number = "sender" }`},
		`choose from ["number" "sender"]`:     {rate, watch, `from_event = { number = "value" }`},
		"from_event.numbr":                    {rate, watch, `from_event = { numbr = "number" }`},
		"is also set in":                      {rate, watch, `from_event = { number = "number" }`, "args = { number = 1 }"},
		"cannot call note: args.number":       {rate, watch},
		"must be at most 3":                   {rate + "\nallow = { number = { max = 3 } }", `every = "1h"`, "args = { number = 4 }"},
		"is not the name of one of [[watches": {rate, `watch = "other"`},
		"one of watch, every and cron":        {rate, watch, `every = "1h"`},
		"needs a watch":                       {rate, `every = "1h"`, `from_event = { number = "number" }`},
		"is not a schedule":                   {rate, `cron = "0 6 * *"`},
		"never comes":                         {rate, `cron = "0 0 30 2 *"`},
		"must return a bool":                  {rate, `every = "1h"`, `only_if = "due()"`},
	} {
		w.configure("notes", lines[0], lines[1:]...)
		w.WriteConfig()
		if out := w.Run("check"); out.Exit == 0 || !strings.Contains(out.Stdout+out.Stderr, want) {
			t.Errorf("got %+v; want %q", out, want)
		}
	}
}

// TOML reads a bare 0x1234 as 4660, which is hex too.
func TestFixedBytesMustBeInQuotes(t *testing.T) {
	w := newTriggerWorld(t)
	w.WriteFile("note.toml", "call = \"note(bytes2 tag)\"\npowers = []")
	w.configure("notes", "max_per_hour = 5", `every = "1h"`, "args = { tag = 0x1234 }")
	w.WriteConfig()
	if out := w.Run("check"); !strings.Contains(out.Stderr, "in quotes") {
		t.Errorf("got %+v", out)
	}
}
