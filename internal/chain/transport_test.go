package chain_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// exerciseSocket covers what a connection has to carry: a batch, a null, an
// error with data, and a subscription.
func exerciseSocket(t *testing.T, node *testchain.Node, address string) {
	thrower := deploy(node, throwCode)
	r := connect(t, chain.Options{ChainID: node.ChainID, Endpoints: []string{address}})
	r.waitForAnswer()
	headers, err := r.Headers(t.Context(), []uint64{0, 1})
	check(t, err)
	equal(t, "hash", headers[1].Hash, node.BlockHash(1))
	_, err = r.Header(t.Context(), chain.Number(99))
	wantError(t, err, chain.ErrNotFound)
	_, err = r.EstimateGas(t.Context(), chain.SimulationRequest{Call: chain.Call{To: thrower, Data: []byte("data")}})
	equal(t, "revert data", string(wantRevert(t, err).Data), "data")
	waitForWakeUp(t, r, node)

	r.Close()
	wantError(t, r.headError(), chain.ErrUnavailable)
}

func waitForWakeUp(t *testing.T, r *rig, node *testchain.Node) {
	t.Helper()
	node.Mine(1)
	testchain.Eventually(t, "a wake-up", func() bool { return len(r.NewHeads()) > 0 })
	<-r.NewHeads()
}

func TestWebSocket(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) { exerciseSocket(t, node, node.WSURL) })
}

func TestIPC(t *testing.T) {
	t.Parallel()
	dir, err := os.MkdirTemp("", "ipc") // t.TempDir can be too long for a socket
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	path := filepath.Join(dir, "anvil.ipc")
	exerciseSocket(t, testchain.Anvil(t, "--ipc", path), path)
}

// front serves a node through handle, which may pass a request on.
func front(t *testing.T, node *testchain.Node, handle func(w http.ResponseWriter, r *http.Request, node http.Handler)) *httptest.Server {
	target, err := url.Parse(node.URL)
	check(t, err)
	proxy := httputil.NewSingleHostReverseProxy(target)
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handle(w, r, proxy) }))
	t.Cleanup(server.Close)
	return server
}

func TestWebSocketReconnectsAndSubscribesAgain(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	connections := make(chan net.Conn, 8)
	server := front(t, node, func(w http.ResponseWriter, r *http.Request, node http.Handler) { node.ServeHTTP(w, r) })
	server.Config.ConnState = func(conn net.Conn, state http.ConnState) {
		if state == http.StateHijacked {
			connections <- conn
		}
	}
	server.Start()
	r := connect(t, chain.Options{ChainID: node.ChainID, Endpoints: []string{strings.Replace(server.URL, "http", "ws", 1)}})
	r.head()
	check(t, (<-connections).Close())
	testchain.Eventually(t, "a wake-up on a new connection", func() bool {
		node.Mine(1)
		return r.headError() == nil && len(r.NewHeads()) > 0
	})
}

func TestBatchLimitIsLearned(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	node.Mine(40)
	var numbers []uint64
	for n := range uint64(40) {
		numbers = append(numbers, n)
	}
	for name, refusal := range map[string]string{
		"one error":            `{"jsonrpc":"2.0","id":null,"error":{"code":-32600,"message":"Batch of more than 10 requests"}}`,
		"first member's error": `[{"jsonrpc":"2.0","id":1,"error":{"code":-32600,"message":"batch too large"}}]`,
	} {
		t.Run(name, func(t *testing.T) {
			var refusals atomic.Int32
			server := front(t, node, func(w http.ResponseWriter, r *http.Request, node http.Handler) {
				body, _ := io.ReadAll(r.Body)
				if bytes.Count(body, []byte("method")) > 10 {
					refusals.Add(1)
					_, _ = io.WriteString(w, refusal)
					return
				}
				r.Body = io.NopCloser(bytes.NewReader(body))
				node.ServeHTTP(w, r)
			})
			server.Start()
			r := connect(t, chain.Options{ChainID: node.ChainID, Endpoints: []string{server.URL}})
			for _, wantRefusals := range []bool{true, false} {
				refusals.Store(0)
				headers, err := r.Headers(t.Context(), numbers)
				check(t, err)
				equal(t, "last header", headers[39].Hash, node.BlockHash(39))
				equal(t, "refused", refusals.Load() > 0, wantRefusals)
			}
		})
	}
}

func TestURLSecretsNeverShow(t *testing.T) {
	t.Parallel()
	const tail = "/v3/PathKey0123456789?apikey=Query%2BKey456&t=zq9"
	secrets := []string{"alice", "pa55", "v3", "pathkey", "23456789", "apikey", "key456", "zq9", "ywxpy2u6"}
	echo := func(r *http.Request) string {
		name, password, _ := r.BasicAuth()
		return fmt.Sprint(r.RequestURI, " ", strings.ToUpper(r.URL.Path[:14]), "... ", r.URL.Query(), name, " ", password, " ", r.Header.Get("Authorization"))
	}
	rpcError := func(prefix string) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			_ = json.NewEncoder(w).Encode(faultproxy.Reply{Error: &faultproxy.Error{Code: -32000, Message: prefix + echo(r)}})
		}
	}
	handlers := map[string]http.HandlerFunc{
		"rejection":  rpcError("bad key "),
		"rate limit": rpcError("over rate limit "),
		"error page": func(w http.ResponseWriter, r *http.Request) { http.Error(w, echo(r), http.StatusForbidden) },
		"redirect":   func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, r.RequestURI, http.StatusFound) },
		"dropped":    func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
		"not HTTP": func(w http.ResponseWriter, r *http.Request) {
			if conn, _, err := http.NewResponseController(w).Hijack(); err == nil {
				_, _ = fmt.Fprintf(conn, "%s\r\n\r\n", r.RequestURI)
				_ = conn.Close()
			}
		},
	}
	node := testchain.Anvil(t)
	for name, handler := range handlers {
		for _, variant := range []string{"http at once", "http later", "ws at once"} {
			t.Run(name+"/"+variant, func(t *testing.T) {
				scheme, when, _ := strings.Cut(variant, " ")
				var first sync.Once
				server := front(t, node, func(w http.ResponseWriter, r *http.Request, node http.Handler) {
					serve := handler
					if when == "later" { // let the chain id through
						first.Do(func() { r.URL.Path, serve = "/", node.ServeHTTP })
					}
					serve(w, r)
				})
				server.Start()
				host := server.Listener.Addr().String()
				r := connect(t, chain.Options{ChainID: node.ChainID, Endpoints: []string{scheme + "://alice:pa55@" + host + tail}})
				err := r.headError()
				if err == nil {
					t.Fatal("no error")
				}
				equal(t, "URL", r.Endpoints()[0].URL, scheme+"://"+host)
				shown := strings.ToLower(fmt.Sprintf("%v %+v %s", err, r.Endpoints(), r.log))
				for _, secret := range secrets {
					if strings.Contains(shown, secret) {
						t.Errorf("%q shows in: %s", secret, shown)
					}
				}
			})
		}
	}
}

func TestIPCPathNeverShows(t *testing.T) {
	r := connect(t, chain.Options{ChainID: 1, Endpoints: []string{filepath.Join(t.TempDir(), "hunter2.ipc")}})
	err := r.headError()
	wantError(t, err, chain.ErrUnavailable)
	equal(t, "shows", strings.Contains(err.Error()+r.log.String(), "hunter2"), false)
}
