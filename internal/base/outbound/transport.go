package outbound

import (
	"net"
	"net/http"
	"time"
)

const (
	connectTimeout = 10 * time.Second
	idleTimeout    = 90 * time.Second
	// IdleConns is how many requests to one host can be under way without new connections.
	IdleConns = 32
	// A request that times out ends only its own HTTP/2 stream, so without pings a
	// connection that died silently is used again until TCP gives up, minutes later.
	pingAfter, pingTimeout = 10 * time.Second, 5 * time.Second
)

// Transport returns a new pool of connections, for any HTTP client of ours. It
// drops an HTTP/2 connection within 15 seconds of its going silent.
func Transport() *http.Transport {
	return &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		DialContext:         (&net.Dialer{Timeout: connectTimeout}).DialContext,
		TLSHandshakeTimeout: connectTimeout,
		IdleConnTimeout:     idleTimeout,
		MaxIdleConnsPerHost: IdleConns,
		ForceAttemptHTTP2:   true,
		HTTP2:               &http.HTTP2Config{SendPingTimeout: pingAfter, PingTimeout: pingTimeout},
	}
}
