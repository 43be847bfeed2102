package ops

import (
	"maps"
	"math"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/builtin"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

// scrape returns each sample by its name and labels, as a caller with no token gets them.
func scrape(t *testing.T, r *rig.Rig) map[string]float64 {
	t.Helper()
	answer, samples := r.Get("/metrics", "Authorization", ""), map[string]float64{}
	if answer.Status != http.StatusOK {
		t.Fatalf("got %d %s", answer.Status, answer.Body)
	}
	for line := range strings.Lines(string(answer.Body)) {
		if gap := strings.LastIndexByte(line, ' '); line[0] != '#' {
			samples[line[:gap]] = number(t, strings.TrimSpace(line[gap:]))
		}
	}
	return samples
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile("../../../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// selector matches a metric of ours, and the one label that a rule may ask of it.
var selector = regexp.MustCompile(`(sigrelay_\w+)(?:\{(\w+)=~?"([^"]*)"\})?`)

func TestMetrics(t *testing.T) {
	t.Parallel()
	const credential = "c0ffee-for-the-node"
	sender := devnet.Account(devnet.Sender1).Address()
	receiver := webhooktest.Start(t)
	r := rig.New(t, hook(receiver), rig.Set("relayer.max_spend_per_day", "7"))
	broken := faultproxy.Start(t, r.URL)
	broken.On(faultproxy.Any, faultproxy.Down())
	r.Set("chain.rpc", rig.List(broken.URL+"/"+credential, r.Proxy.URL+"/"+credential))
	r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender1)))
	r.Start()
	r.Await(attest(r, 1), intent.Mined)
	r.AwaitInSync(rig.Wallet(1))
	r.Mine(1)
	r.CatchUp()
	r.Reorg(1)
	receiver.Await(2, "intent.mined")

	balance := number(t, units.Format(r.Balance(sender), 18))
	want := map[string]float64{
		`sigrelay_build_info{version="test"}`: 1, `sigrelay_caught_up`: 1, `sigrelay_lag_blocks`: 0, `sigrelay_reorgs_total`: 1,
		`sigrelay_cursor_block`: float64(r.Head().Number.Uint64()), `sigrelay_cursor_timestamp_seconds`: float64(r.Head().Time),
		`sigrelay_endpoint_up{endpoint="1"}`: 0, `sigrelay_endpoint_up{endpoint="2"}`: 1,
		`sigrelay_intents{state="mined"}`: 2, `sigrelay_oldest_intent_age_seconds{state="queued"}`: 0,
		`sigrelay_intent_latency_seconds_count{kind="attestation"}`: 1,
		`sigrelay_sender_balance{address="` + sender.Hex() + `"}`:   balance,
		`sigrelay_gas_budget`: 7, `sigrelay_webhook_backlog{webhook="1"}`: 0,
	}
	var got map[string]float64
	var wrong []string
	defer func() {
		if len(wrong) > 0 {
			t.Logf("not as expected: %q", wrong)
		}
	}()
	testchain.Eventually(t, "the metrics to match the chain", func() bool {
		got, wrong = scrape(t, r), nil
		want["sigrelay_gas_spent_today"] = number(t, r.Status().Spend.Spent)
		want[`sigrelay_webhook_delivered_total{webhook="1"}`] = float64(len(receiver.Taken()))
		for name, value := range want {
			if served, ok := got[name]; !ok || math.Abs(served-value) > 1e-9 {
				wrong = append(wrong, name+" "+strconv.FormatFloat(served, 'g', -1, 64))
			}
		}
		return len(wrong) == 0
	})
	if got["go_goroutines"] == 0 || got["process_start_time_seconds"] == 0 {
		t.Error("the runtime's or the process's metrics are missing")
	}
	requireHidden(t, r, credential)

	series := slices.Collect(maps.Keys(got))
	rules, manual := read(t, "packaging/alerts.yml"), read(t, "docs/monitoring.md")
	for _, named := range selector.FindAllStringSubmatch(rules+manual, -1) {
		for value := range strings.SplitSeq(named[3], "|") {
			served := regexp.MustCompile(`^` + named[1] + `(_count)?(\{|$)`)
			if value != "" {
				served = regexp.MustCompile(`^` + named[1] + `\{.*\b` + named[2] + `="` + value + `"`)
			}
			if !slices.ContainsFunc(series, served.MatchString) {
				t.Errorf("%s is named, but not served", named[0])
			}
		}
	}
	for _, name := range series {
		if own := regexp.MustCompile(`^(sigrelay_\w+?)(_bucket|_sum|_count)?(\{|$)`).FindStringSubmatch(name); own != nil && !strings.Contains(manual, "`"+own[1]+"`") {
			t.Errorf("%s is not in the manual", own[1])
		}
	}
	for _, rule := range regexp.MustCompile(`alert: (\w+)`).FindAllStringSubmatch(rules, -1) {
		if !strings.Contains(manual, "`"+rule[1]+"`") {
			t.Errorf("the rule %s is not in the manual", rule[1])
		}
	}
	for _, event := range allEvents() {
		if !strings.Contains(manual, "`"+string(event)+"`") {
			t.Errorf("the event %s is not in the manual", event)
		}
	}
}

func allEvents() []webhook.Event {
	var cfg config.Config
	for _, description := range builtin.Flows {
		cfg.Flows = append(cfg.Flows, config.Flow{Description: description})
	}
	return cfg.Events()
}
