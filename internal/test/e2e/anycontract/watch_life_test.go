package anycontract

import (
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

func TestWatchedEventsAreConfirmedThenFinalOrRemoved(t *testing.T) {
	hook := webhooktest.Start(t)
	w := newWatchWorld(t, rig.Set("chain.confirmations", "1"), rig.Set("chain.finality", "8"),
		rig.Append(fmt.Sprintf("[[webhooks]]\nurl = %q\nsecret = %q\nevents = ['event.*']\n", string(hook.URL), string(hook.Secret))))
	w.SetWatches(w.transfers("alice", watchTo(watchAlice)), w.transfers("even", "where = { value = [2, 4] }"),
		rig.Watch("unindexed", w.At.Token, "Transfer(address from, address to, uint256 value)"))
	w.Start()

	w.mint(watchAlice, 1)
	w.expect("alice", "", "")
	block := w.Head()
	w.mint(watchBob, 2)
	first := w.expect("alice", "", "confirmed 1")[0]
	log := w.Logs(w.At.Token)[0]
	if first.Block != block.Number.Uint64() || string(first.BlockHash) != log.BlockHash.Hex() || first.BlockTime != block.Time ||
		string(first.TxHash) != log.TxHash.Hex() || first.Contract != w.At.Token.Hex() || first.Name != "Transfer" || watchArg(first, "to") != watchAlice.Hex() {
		t.Errorf("the entry is %+v, and the log %+v", first, log)
	}

	w.mint(watchAlice, 3)
	w.mint(watchAlice, 4) // The reorg comes before this one is confirmed, so nobody hears of it.
	seen := w.expect("alice", "", "confirmed 1, confirmed 3")
	w.Rollback(2)
	w.mint(watchAlice, 3)
	w.Mine(2)
	since := w.expect("alice", watchCursor(seen), "removed 3, confirmed 3")
	if since[0].ID != seen[1].ID || since[1].ID == seen[1].ID {
		t.Errorf("%s was confirmed, %s removed, and %s confirmed in its place", seen[1].ID, since[0].ID, since[1].ID)
	}

	// A reorg while the daemon is down.
	w.mint(watchAlice, 5)
	w.Mine(1)
	seen = w.expect("alice", watchCursor(since), "confirmed 5")
	w.Stop()
	w.Reorg(2)
	w.Mine(6)
	w.Start()
	since = w.expect("alice", watchCursor(seen), "removed 5, final 1, final 3")
	w.expect("even", "", "confirmed 2, final 2")

	if _, err := w.client().Rewind(t.Context(), 1); err != nil {
		t.Fatal(err)
	}
	w.mint(watchAlice, 6)
	w.Mine(1)
	w.expect("alice", watchCursor(since), "confirmed 6")

	all := w.events("", "")
	for i, message := range hook.Await(len(all)) {
		var sent client.Event
		if err := json.Unmarshal(message.Data, &sent); err != nil || !reflect.DeepEqual(sent, all[i]) || message.Type != "event."+string(sent.Status) {
			t.Errorf("webhook %d is %s %s; want %+v", i, message.Type, message.Data, all[i])
		}
	}
	w.expect("unindexed", "", "")
	if warnings := strings.Count(w.Log(), "a watch skips logs"); warnings != 2 {
		t.Errorf("two runs warned %d times of the watch that lacks indexed", warnings)
	}

	page := rig.Decode[client.EventPage](w.Get("/v1/events?limit=2&after=1"), http.StatusOK)
	if !reflect.DeepEqual(page, client.EventPage{Events: all[1:3], Next: all[2].Cursor}) {
		t.Errorf("the page is %+v", page)
	}
	w.Get("/v1/events?watch=nobody").Refused(http.StatusNotFound, "NOT_FOUND")
	w.Get("/v1/events?watch="+strings.Repeat("x", 4000)).Refused(http.StatusNotFound, "NOT_FOUND")
	w.Get("/v1/events?after=first").Refused(http.StatusBadRequest, "INVALID_FIELD")
	w.Get("/v1/events?after=999").Refused(http.StatusConflict, "CURSOR_UNKNOWN")
}

func TestAChangedOrRemovedWatchLosesNothingAndDoublesNothing(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.confirmations", "1"))
	w.Start()
	w.Get("/v1/events").Refused(http.StatusUnprocessableEntity, "NOT_CONFIGURED")
	w.mint(watchAlice, 1)
	w.CatchUp()
	cursor := ""
	then := func(want string) {
		t.Helper()
		cursor = watchCursor(w.expect("w", cursor, want))
	}
	become := func(watches ...string) {
		t.Helper()
		w.CatchUp()
		w.SetWatches(watches...)
		w.Restart()
	}

	become(w.transfers("w", watchTo(watchAlice)))
	w.mint(watchAlice, 2)
	w.mint(watchBob, 3)
	then("confirmed 2")

	become(w.transfers("w", "from_block = 0"))
	w.mint(watchAlice, 4)
	w.Mine(1)
	then("confirmed 1, confirmed 3, confirmed 4")

	// With no watch left, a follower still hears how each event ends.
	become()
	w.Reorg(2)
	then("removed 4")
	w.mint(watchAlice, 5)
	w.Mine(20)
	then("final 1, final 2, final 3")

	become(w.transfers("w", "from_block = 0"))
	then("confirmed 5, final 5")

	// 6 has been seen, but is not confirmed, when the watch goes.
	w.mint(watchAlice, 6)
	become()
	w.mint(watchAlice, 7)
	w.Mine(1)
	become(w.transfers("w"))
	then("confirmed 6, confirmed 7")

	become(rig.Watch("w", w.At.Escrow, rig.TransferEvent))
	w.Reorg(2)
	w.mint(watchAlice, 8)
	w.Mine(20)
	then("removed 7, final 6")
}

func TestRetentionForgetsEventsButNeverRepeatsThem(t *testing.T) {
	w := newWatchWorld(t, rig.Set("chain.finality", "3"))
	w.SetWatches(w.transfers("w", watchTo(watchAlice)))
	w.mint(watchBob, 1)
	w.mint(watchAlice, 2)
	w.Start()
	w.expect("w", "", "confirmed 2")
	w.Mine(3)
	w.expect("w", "", "confirmed 2, final 2")
	w.mint(watchAlice, 3)
	seen := w.expect("w", "", "confirmed 2, final 2, confirmed 3")

	w.Set("store.retention", `"100ms"`)
	w.Restart()
	testchain.Eventually(t, "the entries to be pruned", func() bool { return len(w.events("", "")) == 0 })
	for _, query := range []string{"after=1", "watch=w&after=2"} {
		if problem := w.Get("/v1/events?"+query).Refused(http.StatusConflict, "CURSOR_EXPIRED"); !strings.Contains(problem.Error, "go on from 3") {
			t.Errorf("%s: %s", query, problem.Error)
		}
	}

	// The wider watch reads 2 again, and so does the rewind. 3 can be taken back though its entry is gone.
	w.Set("store.retention", "")
	w.SetWatches(w.transfers("w", "from_block = 0"))
	w.Restart()
	seen = w.expect("w", watchCursor(seen), "confirmed 1, final 1")
	w.Reorg(1)
	seen = w.expect("w", watchCursor(seen), "removed 3")
	if _, err := w.client().Rewind(t.Context(), 1); err != nil {
		t.Fatal(err)
	}
	w.mint(watchAlice, 4)
	w.expect("w", watchCursor(seen), "confirmed 4")
}
