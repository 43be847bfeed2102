package outbound

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"
)

func TestFailuresNameTheCauseAndNoCredential(t *testing.T) {
	serve := func(start func(*httptest.Server), handler http.HandlerFunc) *httptest.Server {
		server := httptest.NewUnstartedServer(handler)
		server.Config.ErrorLog = log.New(io.Discard, "", 0)
		start(server)
		t.Cleanup(server.Close)
		return server
	}
	plain := func(handler http.HandlerFunc) string { return serve((*httptest.Server).Start, handler).URL }
	raw := func(format string) string {
		return plain(func(w http.ResponseWriter, r *http.Request) {
			conn, _, _ := http.NewResponseController(w).Hijack()
			defer conn.Close()
			fmt.Fprintf(conn, format, r.URL)
		})
	}
	elsewhere := plain(func(http.ResponseWriter, *http.Request) { t.Error("a redirect was followed") })
	gone := serve((*httptest.Server).Start, nil)

	for _, c := range []struct {
		url, want string
		timeout   time.Duration
		before    func()
	}{
		{url: raw("POST %s HTTP/1.1\r\n\r\n"), want: "without a valid HTTP answer"},
		{url: raw("HTTP/1.1 307 Moved\r\nLocation: ://%s\r\n\r\n"), want: "without a valid HTTP answer"},
		{url: raw("HTTP/1.1 500 %s\r\n\r\n"), want: "HTTP 500 Internal Server Error"},
		{url: plain(http.RedirectHandler(elsewhere, http.StatusTemporaryRedirect).ServeHTTP), want: "redirects are not followed"},
		{url: serve((*httptest.Server).StartTLS, nil).URL, want: "certificate"},
		{url: strings.Replace(elsewhere, "http", "https", 1), want: "HTTP response to HTTPS client"},
		{url: plain(func(http.ResponseWriter, *http.Request) { <-t.Context().Done() }), timeout: time.Millisecond, want: "no answer within 1ms"},
		{url: gone.URL, before: gone.Close, want: "connection refused"},
	} {
		if c.before != nil {
			c.before()
		}
		if c.timeout == 0 {
			c.timeout = time.Minute
		}
		u, _ := url.Parse(strings.Replace(c.url, "://", "://c0ffee:c0ffee@", 1) + "/c0ffee?key=c0ffee")
		target := New(u, c.timeout)
		reply, err := target.Post(t.Context(), nil, []byte("{}"))
		if err == nil {
			err = reply.Err()
		}
		if shown := fmt.Sprintf("%v %v %#v", err, target, target); !strings.Contains(shown, c.want) || strings.Contains(shown, "c0ffee") {
			t.Errorf("got %s\nwant %q and no credential", shown, c.want)
		}
	}
}
