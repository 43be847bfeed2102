package postgres_test

import (
	"bytes"
	"io"
	"net"
	"net/url"
	"sync"
	"sync/atomic"
)

// proxy stands between an instance and its database. Once cut, it passes
// nothing on and closes nothing, like a network that has gone.
type proxy struct {
	mutex sync.Mutex
	conns []net.Conn
	cut   atomic.Bool
	// trap sees what the client sends. If it returns a length, the proxy passes on
	// that much and is cut.
	trap atomic.Pointer[func(sent []byte) (length int, sprung bool)]
}

// behindProxy returns the deployment as it is reached through a new proxy.
func (d deployment) behindProxy() (deployment, *proxy) {
	address, err := url.Parse(d.url)
	must(d, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(d, err)
	target, p := address.Host, new(proxy)
	var accepting sync.WaitGroup
	accepting.Go(func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			p.track(client)
			if database, err := net.Dial("tcp", target); err == nil {
				p.track(database)
				go p.forward(database, client, true)
				go p.forward(client, database, false)
			}
		}
	})
	d.Cleanup(func() {
		listener.Close()
		accepting.Wait()
		p.heal()
	})
	address.Host = listener.Addr().String()
	d.url = address.String()
	return d, p
}

func (p *proxy) forward(to, from net.Conn, fromClient bool) {
	buffer := make([]byte, 64<<10)
	for {
		n, err := from.Read(buffer)
		if p.cut.Load() {
			_, _ = io.Copy(io.Discard, from)
			return
		}
		if trap := p.trap.Load(); fromClient && trap != nil {
			if length, sprung := (*trap)(buffer[:n]); sprung {
				p.cut.Store(true)
				n = length
			}
		}
		if _, writeErr := to.Write(buffer[:n]); err != nil || writeErr != nil {
			to.Close()
			return
		}
	}
}

// cutAt cuts the first message that holds text, at the place that length picks.
func (p *proxy) cutAt(text string, length func(whole int) int) {
	p.trap.Store(new(func(sent []byte) (int, bool) { return length(len(sent)), bytes.Contains(sent, []byte(text)) }))
}

func (p *proxy) track(conn net.Conn) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.conns = append(p.conns, conn)
}

// heal drops the old connections, and lets new ones through.
func (p *proxy) heal() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, conn := range p.conns {
		conn.Close()
	}
	p.conns = nil
	p.trap.Store(nil)
	p.cut.Store(false)
}
