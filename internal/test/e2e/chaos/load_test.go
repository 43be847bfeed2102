package chaos

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const clients = 4

// request is an attestation or a payment that a client asks for until it is acknowledged.
type request struct {
	number int
	path   string
	body   rig.Body
	id     intent.ID // once acknowledged

	subject ocx.Subject
	label   string
	uri     string // unique, so that the chain shows whose attestation it is

	trade rig.Trade
	risk  int
	// raced is the UTR of a payment that is also reported on another chain, which may refuse it.
	raced string
}

// load is the clients. One client serves a subject, so its requests have an order.
type load struct {
	t        *testing.T
	urls     []string
	chain    string
	requests []*request
	subjects []ocx.Subject
	queues   [clients][]*request

	allowed, acknowledged atomic.Int64
	running               sync.WaitGroup
}

// planLoad makes every fifth request a payment, and opens its trade.
func planLoad(s *storm, count int) *load {
	l := &load{t: s.t, chain: s.Chain()}
	for i := range max(4, count/8) {
		l.subjects = append(l.subjects, []ocx.Subject{rig.Wallet(i), rig.Deal(i)}[i%2])
	}
	s.FundSeller()
	s.SetAutomine(false)
	for number := range count {
		r, client := &request{number: number}, number%clients
		if number%5 == 4 {
			var open []byte
			r.trade, open = s.PlanTrade(365 * 24 * time.Hour)
			s.Submit(devnet.Account(rig.Seller), s.At.Escrow, open)
			r.risk = []int{0, 10, 20, 29, 29, 29, 30, 70}[s.random.IntN(8)]
			r.path, r.body = "/v1/payments", r.trade.Payment(fmt.Sprintf("%06d%06d", s.ChainID, number), r.risk)
		} else {
			// Neighbouring requests often share a subject, and so a contract nonce.
			index := (number/8 + s.random.IntN(3)) % len(l.subjects)
			r.subject, client = l.subjects[index], index%clients
			r.label, r.uri = []string{"KYB_PASS", "DSCR_BPS", "NOI_USD6"}[s.random.IntN(3)], fmt.Sprint("chaos:", number)
			r.path, r.body = "/v1/attestations", rig.Body{"subject": r.subject, "type": r.label, "data": 10_000 + s.random.IntN(5000), "uri": r.uri}
		}
		l.requests, l.queues[client] = append(l.requests, r), append(l.queues[client], r)
		if number%100 == 99 || number == count-1 {
			s.Mine(1)
		}
	}
	return l
}

// allow lets the clients go on to the first so many requests.
func (l *load) allow(count int) { l.allowed.Store(int64(count)) }

func (l *load) done() bool { return l.acknowledged.Load() == int64(len(l.requests)) }

func (l *load) latestSubject() ocx.Subject {
	return l.subjects[int(l.allowed.Load())/8%len(l.subjects)]
}

func (l *load) start() {
	ctx := l.t.Context()
	l.t.Cleanup(l.running.Wait)
	for _, queue := range l.queues {
		l.running.Go(func() {
			daemon := 0
			for _, r := range queue {
				for int64(r.number) >= l.allowed.Load() || !l.ask(ctx, &daemon, r) {
					select {
					case <-ctx.Done():
						return
					case <-time.After(20 * time.Millisecond):
					}
				}
				l.acknowledged.Add(1)
			}
		})
	}
}

// ask reports whether the request is done with. If not, the next try goes to the other daemon.
func (l *load) ask(ctx context.Context, daemon *int, r *request) bool {
	status, answer := post(ctx, l.urls[*daemon%len(l.urls)]+r.path, l.chain, fmt.Sprint("chaos-", l.chain, "-", r.number), r.body)
	var view intent.View
	switch {
	case status == 0, status == http.StatusServiceUnavailable, status == http.StatusTooManyRequests:
		*daemon++
		return false
	case status == http.StatusConflict && r.raced != "":
	case status != http.StatusAccepted || json.Unmarshal(answer, &view) != nil:
		l.t.Errorf("request %d got %d %s", r.number, status, answer)
	}
	r.id = view.ID
	return true
}

// post returns status 0 if no whole answer comes.
func post(ctx context.Context, url, chain, key string, body rig.Body) (status int, answer []byte) {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(body.JSON()))
	if err != nil {
		panic(err)
	}
	request.Header.Set("Authorization", "Bearer "+rig.Token)
	request.Header.Set("Sigrelay-Chain-Id", chain)
	request.Header.Set("Idempotency-Key", key)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, nil
	}
	defer response.Body.Close()
	if answer, err = io.ReadAll(response.Body); err != nil {
		return 0, nil
	}
	return response.StatusCode, answer
}
