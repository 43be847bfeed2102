package scores

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

const (
	maxClients = 1024
	// maxBacklog is how many frames a client may fall behind: 40 full batches.
	maxBacklog     = 4096
	maxMessageSize = 4096
	writeWait      = 10 * time.Second
	closeWait      = 250 * time.Millisecond
	// Pings keep proxies from closing an idle connection, and find a dead one.
	pingInterval = 30 * time.Second
)

// Why the hub ends a connection.
var (
	tooSlow      = &websocket.CloseError{Code: websocket.CloseTryAgainLater, Text: "too far behind"}
	shuttingDown = &websocket.CloseError{Code: websocket.CloseGoingAway, Text: "shutting down"}
)

// hub sends frames to WebSocket clients. Each has a queue and goroutines of
// its own, so nobody who sends a frame ever waits on a network.
type hub struct {
	now     func() time.Time
	log     *slog.Logger
	serving sync.WaitGroup

	mu      sync.Mutex
	clients map[*client]struct{}
	events  uint64
	closed  bool
}

type client struct {
	backlog chan *frame
	drop    context.CancelCauseFunc
}

func newHub(now func() time.Time, log *slog.Logger) *hub {
	return &hub{now: now, log: log, clients: map[*client]struct{}{}}
}

func (c *client) send(f *frame) {
	select {
	case c.backlog <- f:
	default:
		c.drop(tooSlow)
	}
}

func (h *hub) broadcast(encode func() *frame) {
	encode = sync.OnceValue(encode) // and not at all if nobody listens
	h.mu.Lock()
	defer h.mu.Unlock()
	h.events++
	for c := range h.clients {
		c.send(encode())
	}
}

func (h *hub) counts() (clients int, events uint64) {
	h.mu.Lock()
	defer h.mu.Unlock()
	return len(h.clients), h.events
}

func (h *hub) join(c *client) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.closed || len(h.clients) == maxClients {
		return false
	}
	h.clients[c] = struct{}{}
	h.serving.Add(1)
	return true
}

func (h *hub) leave(c *client) {
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.clients, c)
	h.serving.Done()
}

func (h *hub) close() {
	h.mu.Lock()
	h.closed = true
	for c := range h.clients {
		c.drop(shuttingDown)
	}
	h.mu.Unlock()
	// Closing a connection can itself wait for a client that does not read, as with TLS.
	left := make(chan struct{})
	go func() { h.serving.Wait(); close(left) }()
	select {
	case <-left:
	case <-time.After(2 * closeWait):
	}
}

// Pages of any origin may connect: the feed is public, and takes no cookies.
var upgrader = websocket.Upgrader{HandshakeTimeout: writeWait, CheckOrigin: func(*http.Request) bool { return true }}

func (h *hub) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// A deadline that is meant for requests must not end the feed.
	ctx, drop := context.WithCancelCause(context.WithoutCancel(r.Context()))
	defer drop(nil)
	c := &client{backlog: make(chan *frame, maxBacklog), drop: drop}
	c.send(greetingFrame(h.now()))
	if !h.join(c) {
		http.Error(w, "no more WebSocket clients can connect now", http.StatusServiceUnavailable)
		return
	}
	defer h.leave(c)
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return // Upgrade has answered.
	}

	var pumps sync.WaitGroup
	pumps.Go(func() { drop(h.read(conn, c)) })
	pumps.Go(func() { drop(c.write(ctx, conn)) })
	<-ctx.Done()
	h.closeConn(conn, context.Cause(ctx))
	pumps.Wait()
}

// closeConn sends a close frame if the hub ended the connection. Closing also frees a write
// that is stuck.
func (h *hub) closeConn(conn *websocket.Conn, cause error) {
	if errors.Is(cause, tooSlow) {
		h.log.Warn("dropped a WebSocket client that fell too far behind", "client", conn.RemoteAddr())
	}
	for _, reason := range []*websocket.CloseError{tooSlow, shuttingDown} {
		if errors.Is(cause, reason) {
			closeMessage := websocket.FormatCloseMessage(reason.Code, reason.Text)
			_ = conn.WriteControl(websocket.CloseMessage, closeMessage, time.Now().Add(closeWait))
		}
	}
	_ = conn.Close()
}

func (h *hub) read(conn *websocket.Conn, c *client) error {
	conn.SetReadLimit(maxMessageSize)
	for {
		_, message, err := conn.ReadMessage()
		if err != nil {
			return err
		}
		c.send(replyFrame(message, h.now()))
	}
}

func (c *client) write(ctx context.Context, conn *websocket.Conn) error {
	pings := time.NewTicker(pingInterval)
	defer pings.Stop()
	for {
		kind, text := websocket.PingMessage, []byte(nil)
		select {
		case f := <-c.backlog:
			kind, text = websocket.TextMessage, f.text
		case <-pings.C:
		case <-ctx.Done():
			return nil
		}
		if err := conn.SetWriteDeadline(time.Now().Add(writeWait)); err != nil {
			return err
		}
		if err := conn.WriteMessage(kind, text); err != nil {
			return err
		}
	}
}
