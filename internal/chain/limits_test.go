package chain_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// provider is a node 100 ms away that has only headers. It runs in virtual time.
type provider struct {
	// quota calls are served in each window; refused ones count too.
	quota, batch int
	window       time.Duration
	// status refuses a whole request by HTTP; without it each call gets the words.
	status int
	words  string
	head   func() (number uint64, time int64)

	mu      sync.Mutex
	used    map[time.Time]int
	refused int
}

func (p *provider) RoundTrip(request *http.Request) (*http.Response, error) {
	time.Sleep(100 * time.Millisecond)
	body, _ := io.ReadAll(request.Body)
	isBatch := bytes.HasPrefix(body, []byte("["))
	if !isBatch {
		body = fmt.Appendf(nil, "[%s]", body)
	}
	var calls []faultproxy.Call
	if err := json.Unmarshal(body, &calls); err != nil {
		return nil, err
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	w, window := httptest.NewRecorder(), time.Now().Truncate(max(p.window, time.Second))
	var replies [][]byte
	for _, call := range calls {
		reply := `"result":` + p.result(call)
		if p.used[window]++; p.quota > 0 && p.used[window] > p.quota || p.batch > 0 && len(calls) > p.batch {
			if p.refused++; p.status != 0 {
				http.Error(w, p.words, p.status)
				return w.Result(), nil
			}
			reply = fmt.Sprintf(`"error":{"code":-32099,"message":%q}`, p.words)
		}
		replies = append(replies, fmt.Appendf(nil, `{"id":%s,%s}`, call.ID, reply))
	}
	if body = bytes.Join(replies, []byte(",")); isBatch {
		body = fmt.Appendf(nil, "[%s]", body)
	}
	_, err := w.Write(body)
	return w.Result(), err
}

func (p *provider) result(call faultproxy.Call) string {
	if call.Method != "eth_getBlockByNumber" {
		return `"0x1"`
	}
	var number hexutil.Uint64
	var made int64
	if !call.Param(0, &number) {
		head, at := p.head()
		number, made = hexutil.Uint64(head), at
	}
	return fmt.Sprintf(`{"number":"%s","hash":"%s","parentHash":"%s","gasLimit":"0x1","timestamp":"%#x"}`, number, common.Hash{1}, common.Hash{2}, made)
}

func (p *provider) connect(t *testing.T, callsPerSecond int) *rig {
	p.used = map[time.Time]int{}
	return connect(t, chain.Options{ChainID: 1, Endpoints: []string{"http://127.0.0.1"}, RoundTripper: p, MaxCallsPerSecond: callsPerSecond})
}

func readHeaders(ctx context.Context, r *rig, count int) {
	r.t.Helper()
	numbers := make([]uint64, count)
	for i := range numbers {
		numbers[i] = uint64(i)
	}
	headers, err := r.Headers(ctx, numbers)
	check(r.t, err)
	equal(r.t, "the last header", headers[count-1].Number, uint64(count-1))
}

func TestLimitsAreFoundWhateverTheErrorMessage(t *testing.T) {
	for _, words := range []string{"request limit reached", "limit exceeded", "zu viele Anfragen", "upgrade: not allowed on your plan"} {
		for _, status := range []int{0, http.StatusOK, http.StatusPaymentRequired, http.StatusTooManyRequests, http.StatusServiceUnavailable} {
			for _, limits := range [][2]int{{25, 0}, {3, 0}, {0, 7}, {0, 1}, {40, 3}} {
				t.Run(fmt.Sprint(words, status, limits), func(t *testing.T) {
					synctest.Test(t, func(t *testing.T) {
						p, began := &provider{quota: limits[0], batch: limits[1], status: status, words: words}, time.Now()
						r := p.connect(t, 0)
						for range 5 {
							readHeaders(t.Context(), r, 100)
						}
						// Batches go one after another, at ten a second.
						best := 500 / float64(min(cmp.Or(p.quota, 1000), 10*cmp.Or(p.batch, 100)))
						if took := time.Since(began).Seconds(); took > 3*best+5 {
							t.Errorf("500 calls took %.0f s, and could take %.0f s", took, best)
						}
						equal(t, "log", r.log.String(), "")
					})
				})
			}
		}
	}
}

func TestALearntLimitFades(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &provider{quota: 20, batch: 8, words: "no"}
		r := p.connect(t, 0)
		readHeaders(t.Context(), r, 300)
		if learnt := r.Endpoints()[0]; learnt.BatchSize == 0 || learnt.CallsPerSecond == 0 {
			t.Errorf("the status shows no limits: %+v", learnt)
		}
		p.quota, p.batch = 0, 0
		time.Sleep(5 * time.Minute)
		readHeaders(t.Context(), r, 10_000)
		if learnt := r.Endpoints()[0]; learnt.BatchSize != 0 || learnt.CallsPerSecond != 0 {
			t.Errorf("the limits are still kept: %+v", learnt)
		}
	})
}

func TestAConfiguredRateIsNeverThrottled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &provider{quota: 12, words: "no"}
		r := p.connect(t, 12)
		var readers sync.WaitGroup
		for count := range 8 {
			readers.Go(func() { readHeaders(t.Context(), r, 1+7*count) })
		}
		readers.Wait()
		equal(t, "refusals", p.refused, 0)
	})
}

func TestOnlyWithRetriesOutwaitsALongWindow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &provider{quota: 30, window: time.Minute, words: "no"}
		r := p.connect(t, 0)
		readHeaders(chain.WithRetries(t.Context()), r, 100)
		wantError(t, errorOf(r.Headers(t.Context(), make([]uint64, 100))), chain.ErrUnavailable)
	})
}

func TestTheNextBlocksTimeGoesByTheChainsClock(t *testing.T) {
	for name, c := range map[string]struct{ skew, blockTime, idleAfter int64 }{
		"in step": {0, 2, 1e6}, "behind": {-600, 2, 1e6}, "far behind, with slow blocks": {-86400, 12, 1e6}, "ahead": {900, 2, 1e6},
		"behind, and then idle": {-600, 2, 20},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				began := time.Now().Unix()
				p := &provider{head: func() (uint64, int64) {
					number := min(time.Now().Unix()-began, c.idleAfter) / c.blockTime
					return uint64(number), began + c.skew + number*c.blockTime
				}}
				r := p.connect(t, 0)
				for range 600 {
					expected, err := r.NextBlock(t.Context(), r.head())
					check(t, err)
					if off := int64(expected.Time) - (time.Now().Unix() + c.skew); !expected.TimeInDoubt && (off < -2 || off > 3) {
						t.Fatalf("after %d s the time is %d s off", time.Now().Unix()-began, off)
					}
					equal(t, "still in doubt", expected.TimeInDoubt && time.Now().Unix() > began+c.blockTime+1, false)
					time.Sleep(time.Second)
				}
			})
		})
	}
}

func TestAnOldHeadThatStaysIsAnIdleChain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		made := time.Now().Unix() - 5*3600
		r := (&provider{head: func() (uint64, int64) { return 7, made }}).connect(t, 0)
		for _, inDoubt := range []bool{true, false} {
			expected, err := r.NextBlock(t.Context(), r.head())
			check(t, err)
			equal(t, "in doubt", expected.TimeInDoubt, inDoubt)
			equal(t, "time", int64(expected.Time), time.Now().Unix())
			time.Sleep(20 * time.Second)
		}
	})
}
