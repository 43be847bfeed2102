package anycontract

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var watchAlice, watchBob = common.Address{19: 0xa}, common.Address{19: 0xb}

// watchWorld watches the test token. Each transfer of a test has a value of its own, which names it.
type watchWorld struct {
	*rig.Rig
	t *testing.T
}

func newWatchWorld(t *testing.T, options ...rig.Option) watchWorld {
	t.Helper()
	t.Parallel()
	return watchWorld{rig.New(t, options...), t}
}

func (w watchWorld) transfers(name string, more ...string) string {
	return rig.Watch(name, w.At.Token, rig.TransferEvent, more...)
}

func watchTo(to common.Address) string { return fmt.Sprintf("where = { to = %q }", to) }

// mint makes one block, with a transfer for each value.
func (w watchWorld) mint(to common.Address, values ...int64) {
	w.t.Helper()
	var calls []bindings.Call3
	token := bindings.NewTestToken()
	for _, value := range values {
		calls = append(calls, bindings.Call3{Target: w.At.Token, CallData: token.PackMint(to, big.NewInt(value))})
	}
	w.Send(devnet.Account(devnet.User1), w.At.Multicall, bindings.NewMulticall().PackAggregate3(calls))
}

func (w watchWorld) client() *client.Client {
	w.t.Helper()
	daemon, err := client.New(client.Options{URL: w.API, Token: rig.Token})
	if err != nil {
		w.t.Fatal(err)
	}
	return daemon
}

func (w watchWorld) events(name, after string) []client.Event {
	w.t.Helper()
	page, err := w.client().Events(w.t.Context(), name, client.Paging{After: after})
	if err != nil {
		w.t.Fatal(err)
	}
	return page.Events
}

// expect waits for the entries after a cursor to be as wanted, such as "confirmed 1, final 1".
func (w watchWorld) expect(name, after, want string) (events []client.Event) {
	w.t.Helper()
	w.CatchUp()
	testchain.Eventually(w.t, name+" to list "+want, func() bool {
		events = w.events(name, after)
		got := watchStory(events)
		if !strings.HasPrefix(want, got) {
			w.t.Fatalf("%s lists %q; want %q", name, got, want)
		}
		return got == want
	})
	return events
}

func watchStory(events []client.Event) string {
	var told []string
	for _, event := range events {
		told = append(told, string(event.Status)+" "+watchArg(event, "value"))
	}
	return strings.Join(told, ", ")
}

func watchArg(event client.Event, name string) (text string) {
	if json.Unmarshal(event.Args[name], &text) != nil {
		return "no string: " + string(event.Args[name])
	}
	return text
}

func watchWith(status client.EventStatus, events []client.Event) []client.Event {
	return slices.DeleteFunc(slices.Clone(events), func(event client.Event) bool { return event.Status != status })
}

func watchCursor(events []client.Event) string { return events[len(events)-1].Cursor }
