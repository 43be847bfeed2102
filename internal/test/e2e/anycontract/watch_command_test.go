package anycontract

import (
	"bufio"
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// watchEmitter creates a contract that logs its calldata: the first word is the topic, and the rest the data.
const watchEmitter = "600f8060095f395ff3" + "5f35" + "602036038060205f37" + "5fa1" + "0000"

func TestTheEventsCommandListsAndFollows(t *testing.T) {
	const hostile = "<é>\x1b[2J\n\x00\u202e\u009b\xff"
	w := newWatchWorld(t)
	user := devnet.Account(devnet.User1)
	emitter := w.Deploy(user, common.FromHex(watchEmitter))
	say := func(text string) {
		w.Send(user, emitter, slices.Concat(crypto.Keccak256([]byte("Said(string)")),
			common.LeftPadBytes([]byte{32}, 32), common.LeftPadBytes([]byte{byte(len(text))}, 32), common.RightPadBytes([]byte(text), 32)))
	}
	said := rig.Watch("said", emitter, "Said(string value)")
	w.Set("keys.senders", "")
	w.SetWatches(said)
	if err := w.Launch(); err == nil || !strings.Contains(err.Error(), "keys.senders is not set") {
		t.Fatalf("flows that send start with no sender: %v", err)
	}
	// From here on the daemon only watches, which takes no key.
	for _, role := range []string{"oracle", "issuer", "payments", "pricing"} {
		w.Set("keys."+role, "")
	}
	for _, contract := range w.At.Settings() {
		w.Set("contracts."+contract.Name, "")
	}
	w.SetWatches(said, rig.Watch("typo", watchBob, rig.TransferEvent))
	if out := w.Run("check"); out.Exit != 1 || strings.Contains(out.Stdout, "keys.senders") || !strings.Contains(out.Stdout, "watches[2].contract") || !strings.Contains(out.Stdout, "there is no contract at "+watchBob.Hex()) {
		t.Errorf("check gives %+v", out)
	}

	w.SetWatches(said, w.transfers("other"))
	say(hostile)
	say("second")
	w.mint(watchAlice, 1)
	w.Start() // One step finds the events of both watches.
	text := strings.ToValidUTF8(hostile, "\uFFFD")
	w.expect("", "", "confirmed "+text+", confirmed second, confirmed 1")

	if status := w.Get("/v1/status").Body; !strings.Contains(string(status), `"senders":[]`) {
		t.Errorf("the status is %s", status)
	}

	run := func(args ...string) string {
		t.Helper()
		out := w.Run(append([]string{"events"}, args...)...)
		if out.Exit != 0 || strings.ContainsFunc(out.Stdout, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
			t.Fatalf("events %s gives %#v", args, out)
		}
		return out.Stdout
	}
	lines := strings.Split(run("--limit", "1"), "\n")
	if len(lines) != 4 || !strings.HasSuffix(lines[1], `Said(value="<é>\u001b[2J\n\u0000\u202e\u009b`+"\uFFFD"+`")`) || !strings.HasSuffix(lines[2], "--after 1") {
		t.Errorf("the table is %q", lines)
	}
	var page client.EventPage
	if err := json.Unmarshal([]byte(run("--watch", "said", "--json")), &page); err != nil || watchStory(page.Events) != "confirmed "+text+", confirmed second" {
		t.Errorf("the JSON holds %+v (%v)", page, err)
	}
	for args, exit := range map[string]int{"--follow --watch nobody": 1, "--follow --after x": 2, "--follow --limit 1": 2} {
		if out := w.Run(strings.Fields("events " + args)...); out.Exit != exit {
			t.Errorf("events %s gives %+v", args, out)
		}
	}

	w.Set("api.listen", strconv.Quote(strings.TrimPrefix(w.API, "http://")))
	w.WriteConfig()
	follower := w.Command("events", "--follow", "--json", "--watch", "said", "--after", "1")
	output, err := follower.StdoutPipe()
	if err != nil || follower.Start() != nil {
		t.Fatal("the command does not start: ", err)
	}
	t.Cleanup(func() { _ = follower.Process.Kill() }) // It has ended, unless the test failed.
	printed := make(chan string, 10)
	go func() {
		defer close(printed)
		for lines := bufio.NewScanner(output); lines.Scan(); {
			printed <- lines.Text()
		}
	}()
	next := func(want string) {
		t.Helper()
		testchain.Eventually(t, "the command to print "+want, func() bool { return len(printed) > 0 })
		var event client.Event
		if line := <-printed; json.Unmarshal([]byte(line), &event) != nil || watchStory([]client.Event{event}) != want {
			t.Fatalf("it printed %s; want %s", line, want)
		}
	}
	next("confirmed second")
	w.Stop()
	w.Reorg(2)
	say("third")
	w.Start()
	next("removed second")
	next("confirmed third")
	if err := follower.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	for line := range printed {
		t.Errorf("it also printed %s", line)
	}
	if err := follower.Wait(); err != nil {
		t.Errorf("an interrupt ends it with %v", err)
	}
}
