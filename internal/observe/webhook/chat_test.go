package webhook

import (
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const hostile = "<!channel> @everyone <@1> *x* [a](http://evil.example) /stop `y`\n# z"

// chatRequest has the members that the three services document.
type chatRequest struct {
	Text, Content   string
	Mrkdwn          *bool
	ChatID          string                    `json:"chat_id"`
	ParseMode       string                    `json:"parse_mode"`
	AllowedMentions *struct{ Parse []string } `json:"allowed_mentions"`
}

func TestABurstIsOneSummaryInPlainText(t *testing.T) {
	for format, c := range map[Format]struct {
		longest  int
		busy     string
		markup   string
		complete func(chatRequest) bool
	}{
		Slack: {4000, "rate_limited", `[<>]`, func(r chatRequest) bool { return r.Text != "" && r.Mrkdwn != nil && !*r.Mrkdwn }},
		Discord: {2000, `{"retry_after": 0.1}`, "[^\\\\][*<`[]", func(r chatRequest) bool {
			return r.Content != "" && r.AllowedMentions != nil && r.AllowedMentions.Parse != nil && len(r.AllowedMentions.Parse) == 0
		}},
		Telegram: {4096, `{"ok": false, "parameters": {"retry_after": 1}}`, ` /stop`, func(r chatRequest) bool { return r.ChatID == "-100" && r.ParseMode == "" }},
	} {
		t.Run(string(format), func(t *testing.T) {
			t.Parallel()
			var (
				mu  sync.Mutex
				got []chatRequest
			)
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				mu.Lock()
				defer mu.Unlock()
				var request chatRequest
				if err := json.NewDecoder(r.Body).Decode(&request); err != nil || !c.complete(request) {
					t.Errorf("the request is %+v (%v)", request, err)
				}
				if got = append(got, request); len(got) == 1 {
					w.WriteHeader(http.StatusTooManyRequests)
					_, _ = io.WriteString(w, c.busy)
				}
			}))
			defer server.Close()
			receiver, err := OpenChat(secret.URL(server.URL+"/hidden?chat_id=-100"), format, "https://relay.example", nil, "")
			if err != nil {
				t.Fatal(err)
			}
			db := storetest.Open(t)
			outbox := New(db, []Receiver{receiver}, slog.New(slog.DiscardHandler))
			err = db.Update(t.Context(), func(tx store.Tx) error {
				for i := range 300 {
					in := &client.Intent{ID: fmt.Sprint(i), State: client.Held, Code: "RISK_REVIEW", Reason: "risk 45", TradeID: "0x1", Reference: hostile}
					outbox.Publish(tx, AlertHeld, time.Now(), client.Alert{
						Event: "alert.held", ChainID: 1, Severity: client.SeverityRoutine, Intent: in, Message: "RISK_REVIEW: risk 45", Deadline: uint64(1_900_000_000 - i),
					})
					outbox.Publish(tx, "intent.held", time.Now(), in)
				}
				outbox.Publish(tx, "alert.loss", time.Now(), client.Alert{Event: "alert.loss", ChainID: 1, Severity: client.SeverityGrave, Message: strings.Repeat("<*", 5000)})
				return nil
			})
			if err != nil {
				t.Fatal(err)
			}
			var running sync.WaitGroup
			t.Cleanup(running.Wait)
			running.Go(func() { outbox.Run(t.Context()) })
			testchain.Eventually(t, "the summary", func() bool { return outbox.workers[0].deliveries.Load() == 301 })

			if trial := receiver.Try(t.Context()); !trial.OK || strings.Contains(fmt.Sprint(trial), "hidden") {
				t.Errorf("the trial: %+v", trial)
			}
			text := got[1].Text + got[1].Content
			lines := strings.Split(text, "\n")
			if len(got) != 3 || len(text) > c.longest || lines[0] != "301 alerts: 300 held, 1 loss." || !strings.HasPrefix(lines[1], "Loss") ||
				!strings.HasSuffix(lines[2], "https://relay.example/#@1/intents/299") || !strings.HasPrefix(lines[len(lines)-1], "And ") {
				t.Errorf("got %d requests, and the text\n%s", len(got), text)
			}
			if found := regexp.MustCompile(c.markup + `|@everyone|evil\.example|RISK_REVIEW|\n#`).FindString(text); found != "" {
				t.Errorf("the text has %q:\n%s", found, text)
			}
		})
	}
}

func TestNoPunctuationMakesACommandOrALink(t *testing.T) {
	for _, word := range []string{"/stop", "/1", "#tag", "$USD", ":+1:", "10.1.2.3", "evil.example", "//evil"} {
		for _, before := range []string{"", "x ", "x,", "(", "./", ":/", "1.2."} {
			if text := services[Telegram].asText(before + word); strings.Contains(text, word) {
				t.Errorf("%q is left whole in %q", word, text)
			}
		}
	}
	if plain := "₹8,300.50 by 15:04."; services[Telegram].asText(plain) != plain {
		t.Error("an amount or a time is broken up")
	}
}
