package bench

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const (
	connections  = 64
	loadTime     = 5 * time.Second
	ingestSecret = "a-secret-for-benchmarks-0123456789"
)

func BenchmarkScores(b *testing.B) {
	r := rig.New(b, rig.Env("DLX_ORACLE_INGEST_SECRET", ingestSecret), rig.Set("api.max_requests_per_second", "100000"), rig.Set("chain.poll_interval", ""))
	defer launch(b, r)()
	r.AwaitReady()
	probes := hammer(b, func() (*http.Request, error) { return http.NewRequest(http.MethodGet, r.API+"/healthz", nil) })
	submissions := hammer(b, func() (*http.Request, error) { return submission(r.API) })
	judged("Dytallix submissions, 64 connections", "≥ 1/3 of /healthz", 3*submissions >= probes,
		"%.0f a second; /healthz %.0f: %.2f", submissions, probes, submissions/probes)

	delays := listen(b, r.API, func() { hammer(b, func() (*http.Request, error) { return submission(r.API) }) })
	p99 := percentile(delays, 99)
	judged("submission posted → WebSocket frame", "p99 < 100 ms", p99 < 100*time.Millisecond, "p50 %s, p99 %s", ms(percentile(delays, 50)), ms(p99))
}

// submission scores a random hash, as real ones are, and names the time as its model.
func submission(api string) (*http.Request, error) {
	now := strconv.FormatInt(time.Now().UnixNano(), 10)
	body := fmt.Appendf(nil, `{"tx_hash":"0x%x","score":"0.25","model_id":"at-%s"}`, sha256.Sum256([]byte(now)), now)
	request, err := http.NewRequest(http.MethodPost, api+"/api/oracle/submit", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	mac := hmac.New(sha256.New, []byte(ingestSecret))
	mac.Write(body)
	request.Header.Set("X-Oracle-Signature", hex.EncodeToString(mac.Sum(nil)))
	return request, nil
}

// hammer keeps every connection busy, and returns the successes a second.
func hammer(b *testing.B, next func() (*http.Request, error)) float64 {
	client := http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: connections}}
	defer client.CloseIdleConnections()
	var answered atomic.Int64
	var group errgroup.Group
	began := time.Now()
	for range connections {
		group.Go(func() error {
			for time.Since(began) < loadTime {
				request, err := next()
				if err != nil {
					return err
				}
				response, err := client.Do(request)
				if err != nil {
					return err
				}
				answer, _ := io.ReadAll(response.Body)
				if response.Body.Close(); response.StatusCode != http.StatusOK {
					return fmt.Errorf("%s: %s", response.Status, answer)
				}
				answered.Add(1)
			}
			return nil
		})
	}
	must(b, group.Wait())
	return float64(answered.Load()) / time.Since(began).Seconds()
}

// listen returns how long each score took to reach a WebSocket client during a load.
func listen(b *testing.B, api string, load func()) (delays []time.Duration) {
	socket, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(api, "http")+"/ws", nil)
	must(b, err)
	defer response.Body.Close()
	defer socket.Close()
	var reading sync.WaitGroup
	var dropped error
	reading.Go(func() {
		for {
			var frame []byte
			if _, frame, dropped = socket.ReadMessage(); dropped != nil || bytes.Contains(frame, []byte(`"pong"`)) {
				return
			}
			if _, after, ok := bytes.Cut(frame, []byte(`"at-`)); ok {
				posted, _ := strconv.ParseInt(string(after[:bytes.IndexByte(after, '"')]), 10, 64)
				delays = append(delays, time.Since(time.Unix(0, posted)))
			}
		}
	})
	load()
	must(b, socket.WriteMessage(websocket.TextMessage, []byte(`{"type":"ping"}`)))
	reading.Wait()
	must(b, dropped)
	return delays
}
