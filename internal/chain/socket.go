package chain

import (
	"context"
	"encoding/json"
	"errors"
	"net/url"
	"sync"

	"github.com/ethereum/go-ethereum/rpc"
)

var errClosed = errors.New("the connection is closed")

// socketTransport keeps one WebSocket or IPC connection.
type socketTransport struct {
	dial func(context.Context) (*rpc.Client, error)

	mu     sync.Mutex
	conn   *rpc.Client
	closed bool
}

func newIPCTransport(path string) *socketTransport {
	return &socketTransport{dial: func(ctx context.Context) (*rpc.Client, error) { return rpc.DialIPC(ctx, path) }}
}

func newWebSocketTransport(u *url.URL) *socketTransport {
	return &socketTransport{dial: func(ctx context.Context) (*rpc.Client, error) {
		return rpc.DialOptions(ctx, u.String(), rpc.WithWebsocketMessageSizeLimit(maxResponseBytes))
	}}
}

func (t *socketTransport) open(ctx context.Context) error {
	conn, err := t.dial(ctx)
	if err != nil {
		return err
	}
	t.mu.Lock()
	stale := conn
	if !t.closed {
		stale, t.conn = t.conn, conn
	}
	t.mu.Unlock()
	if stale != nil {
		stale.Close()
	}
	return nil
}

func (t *socketTransport) close() {
	t.mu.Lock()
	conn := t.conn
	t.conn, t.closed = nil, true
	t.mu.Unlock()
	if conn != nil {
		conn.Close()
	}
}

func (t *socketTransport) current() *rpc.Client {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.conn
}

func (t *socketTransport) subscribe(ctx context.Context, onHead, onLost func()) {
	conn := t.current()
	if conn == nil {
		return
	}
	heads := make(chan json.RawMessage)
	subscription, err := conn.EthSubscribe(ctx, heads, "newHeads")
	if err != nil {
		return // polling works without it
	}
	go func() {
		for {
			select {
			case <-heads:
				onHead()
			case err := <-subscription.Err(): // nil when this side closed the connection
				if err != nil && t.current() == conn {
					onLost()
				}
				return
			}
		}
	}()
}

func (t *socketTransport) exchange(ctx context.Context, requests []*request) ([]reply, error) {
	conn := t.current()
	if conn == nil {
		return nil, errClosed
	}
	replies := make([]reply, len(requests))
	batch := make([]rpc.BatchElem, len(requests))
	for i, r := range requests {
		batch[i] = rpc.BatchElem{Method: r.method, Args: r.params, Result: &replies[i].Result}
	}
	if len(batch) == 1 {
		batch[0].Error = conn.CallContext(ctx, batch[0].Result, batch[0].Method, batch[0].Args...)
	} else if err := conn.BatchCallContext(ctx, batch); err != nil {
		return nil, err
	}
	for i, member := range batch {
		var rejection rpc.Error
		switch {
		case errors.As(member.Error, &rejection):
			replies[i].Error = toWireError(rejection)
		case member.Error != nil && !errors.Is(member.Error, rpc.ErrMissingBatchResponse):
			return nil, member.Error
		}
	}
	return replies, nil
}

func toWireError(rejection rpc.Error) *wireError {
	wire := &wireError{Code: rejection.ErrorCode(), Message: rejection.Error()}
	var withData rpc.DataError
	if errors.As(rejection, &withData) {
		wire.Data, _ = json.Marshal(withData.ErrorData()) // it was decoded from JSON
	}
	return wire
}
