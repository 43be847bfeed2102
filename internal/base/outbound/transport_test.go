package outbound

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// network is a listener in memory, whose connections can go silent.
type network struct {
	accepted chan net.Conn
	closing  sync.Once
	// Connections are numbered from 1. Those up to silenced lose every byte.
	dialled, silenced atomic.Int64
}

func (n *network) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 443} }

func (n *network) Close() error {
	n.closing.Do(func() { close(n.accepted) })
	return nil
}

func (n *network) Accept() (net.Conn, error) {
	if conn, ok := <-n.accepted; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (n *network) dial(context.Context, string, string) (net.Conn, error) {
	number := n.dialled.Add(1)
	carry := func(from, to net.Conn) {
		defer to.Close()
		for buffer := make([]byte, 32<<10); ; {
			size, err := from.Read(buffer)
			if err != nil {
				return
			}
			if number > n.silenced.Load() {
				_, _ = to.Write(buffer[:size])
			}
		}
	}
	client, near := net.Pipe()
	server, far := net.Pipe()
	go carry(near, far)
	go carry(far, near)
	n.accepted <- server
	return client, nil
}

func TestASilentHTTP2ConnectionIsReplaced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		wire := &network{accepted: make(chan net.Conn)}
		server := &httptest.Server{Listener: wire, EnableHTTP2: true, Config: &http.Server{
			Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = w.Write([]byte(r.Proto)) }),
		}}
		server.StartTLS()
		defer server.Close()
		address, _ := url.Parse(server.URL)
		target := New(address, 4*time.Second)
		defer target.Close()
		pool := target.client.HTTPClient.Transport.(*http.Transport)
		pool.DialContext, pool.TLSClientConfig = wire.dial, server.Client().Transport.(*http.Transport).TLSClientConfig
		answered := func() bool {
			reply, err := target.Post(t.Context(), nil, nil)
			return err == nil && string(reply.Body) == "HTTP/2.0"
		}

		if !answered() {
			t.Fatal("no answer over HTTP/2")
		}
		wire.silenced.Store(1)
		for lost := 0; !answered(); lost++ {
			if lost == 3 {
				t.Fatal("the silent connection is still in use after 16 seconds")
			}
		}
		if dialled := wire.dialled.Load(); dialled != 2 {
			t.Errorf("%d connections were made; want 2", dialled)
		}
	})
}
