package spine

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// callsBesidesPolls leaves out the looks at the head, whose number depends on how busy the machine is.
func callsBesidesPolls(r *rig.Rig) (count func() int) {
	r.Proxy.ResetCounts()
	polls := r.Proxy.On("eth_getBlockByNumber", faultproxy.Delay(0), faultproxy.When(func(call faultproxy.Call) bool {
		var tag string
		return call.Param(0, &tag) && tag == "latest"
	}))
	return func() (total int) {
		for _, calls := range r.Proxy.Counts() {
			total += calls
		}
		return total - polls.Hits() - r.Proxy.Count("eth_blockNumber")
	}
}

func TestAStartTakesFewCalls(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.finality", "1"))
	calls := callsBesidesPolls(r)
	r.Start()
	r.CatchUp()
	if got := calls(); got > 55 {
		t.Errorf("%d calls: %v", got, r.Proxy.Counts())
	}
}

func TestABacklogTakesFewCalls(t *testing.T) {
	t.Parallel()
	const subjects = 300
	r := rig.New(t, rig.Set("relayer.resubmit_after", `"10m"`), rig.Set("chain.finality", "1000"))
	r.Start()
	r.Post("/v1/admin/pause", rig.Body{"reason": "a backlog"})
	for n := range subjects {
		r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"})
	}
	calls := callsBesidesPolls(r)
	r.Post("/v1/admin/resume", rig.Body{"reason": "to send it"})
	testchain.Eventually(t, "each attestation and its commit", func() bool { return r.Status().Counts[intent.Mined] == 2*subjects })
	if got := calls(); got > 2*subjects/5 {
		t.Errorf("%d calls for %d intents: %v", got, 2*subjects, r.Proxy.Counts())
	}
}

// farNode delays each request, and counts the longest chain of them in which each began after the last was answered.
type farNode struct {
	mu       sync.Mutex
	answered int
	// sentAt is the length of the chain that ended with the last broadcast.
	sentAt int
}

func (f *farNode) serve(t *testing.T, node string) string {
	target, err := url.Parse(node)
	must(t, err)
	proxy := httputil.NewSingleHostReverseProxy(target)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		f.mu.Lock()
		depth := f.answered + 1
		f.mu.Unlock()
		body, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(body))
		time.Sleep(100 * time.Millisecond)
		f.mu.Lock()
		if f.answered = max(f.answered, depth); bytes.Contains(body, []byte("eth_sendRawTransaction")) {
			f.sentAt = depth
		}
		f.mu.Unlock()
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func (f *farNode) counts() (answered, sentAt int) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.answered, f.sentAt
}

// Other requests can only lengthen the chain, so the best of several tries is what a release itself takes.
func TestAReleaseIsBroadcastInThreeRoundTrips(t *testing.T) {
	t.Parallel()
	r, far := rig.New(t, rig.Set("chain.poll_interval", `"1s"`), rig.Set("relayer.resubmit_after", `"10m"`)), new(farNode)
	r.Set("chain.rpc", rig.List(far.serve(t, r.URL)))
	r.FundSeller()
	var trades []rig.Trade
	for range 10 {
		trades = append(trades, r.OpenTrade(time.Hour))
	}
	r.Start()
	var trips []int
	for i := 0; i < len(trades) && !slices.Contains(trips, 3); i++ {
		r.CatchUp()
		time.Sleep(400 * time.Millisecond) // The last round ends.
		before, _ := far.counts()
		r.Await(r.Create("/v1/payments", trades[i].Payment("40000000000"+string(rune('0'+i)), 0)).ID, intent.Mined)
		_, sentAt := far.counts()
		trips = append(trips, max(3, sentAt-before))
	}
	if !slices.Contains(trips, 3) {
		t.Errorf("the releases took %v round trips", trips)
	}
}
