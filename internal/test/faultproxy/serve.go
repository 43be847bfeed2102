package faultproxy

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
)

// Call is one JSON-RPC request.
type Call struct {
	Version string            `json:"jsonrpc"`
	ID      json.RawMessage   `json:"id,omitempty"`
	Method  string            `json:"method"`
	Params  []json.RawMessage `json:"params,omitzero"`
}

// Param decodes a parameter into target, and reports whether that worked.
func (c Call) Param(index int, target any) bool {
	return index < len(c.Params) && json.Unmarshal(c.Params[index], target) == nil
}

// Reply is a result, or an error if that is set.
type Reply struct {
	Result json.RawMessage `json:"result,omitempty"`
	Error  *Error          `json:"error,omitempty"`
}

// Error is a JSON-RPC error.
type Error struct {
	Code    int             `json:"code"`
	Message string          `json:"message"`
	Data    json.RawMessage `json:"data,omitempty"`
}

type envelope struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
	Reply
}

func (p *Proxy) serve(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	defer context.AfterFunc(p.closing, cancel)()

	body, err := io.ReadAll(r.Body)
	if err != nil {
		panic(http.ErrAbortHandler)
	}
	calls, isBatch, err := parseCalls(body)
	if err != nil {
		http.Error(w, "not a JSON-RPC request: "+err.Error(), http.StatusBadRequest)
		return
	}
	p.count(calls)
	answer, err := p.answer(ctx, body, calls, isBatch)
	var refusal *httpRefusal
	switch {
	case errors.As(err, &refusal):
		refusal.write(w)
	case err != nil:
		panic(http.ErrAbortHandler) // drops the connection, and logs nothing
	default:
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(answer) // the client may have left
	}
}

func parseCalls(body []byte) (calls []Call, isBatch bool, err error) {
	if bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")) {
		err = json.Unmarshal(body, &calls)
		return calls, true, err
	}
	calls = make([]Call, 1)
	err = json.Unmarshal(body, &calls[0])
	return calls, false, err
}

// answer passes a request on untouched unless a profile or a rule applies to some part of it.
func (p *Proxy) answer(ctx context.Context, body []byte, calls []Call, isBatch bool) ([]byte, error) {
	profile := p.currentProfile()
	if err := profile.travel(ctx); err != nil {
		return nil, err
	}
	if profile.BatchSize > 0 && len(calls) > profile.BatchSize {
		return json.Marshal(envelope{Version: "2.0", Reply: Reply{Error: &overBatch}})
	}
	faults, nodes, touched := make([]Fault, len(calls)), make([]Node, len(calls)), profile.chain != nil
	for i, call := range calls {
		nodes[i] = Node{proxy: p, ctx: ctx, chain: profile.chain}
		if faults[i] = p.refusal(profile.Limits, call, nodes[i]); faults[i] == nil {
			if nodes[i].rule = p.match(call); nodes[i].rule != nil {
				faults[i] = nodes[i].rule.fault
			}
		}
		touched = touched || faults[i] != nil
	}
	if !touched {
		return p.post(ctx, body)
	}
	replies := make([]envelope, len(calls))
	for i, call := range calls {
		if faults[i] == nil {
			faults[i] = forward
		}
		reply, err := faults[i](call, nodes[i])
		if err != nil {
			return nil, err
		}
		if reply.Error != nil {
			reply.Result = nil
		} else if reply.Result == nil {
			reply.Result = json.RawMessage("null")
		}
		replies[i] = envelope{Version: "2.0", ID: call.ID, Reply: reply}
	}
	if isBatch {
		return json.Marshal(replies)
	}
	return json.Marshal(replies[0])
}

func forward(call Call, node Node) (Reply, error) { return node.Forward(call) }

func (p *Proxy) post(ctx context.Context, body []byte) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, p.upstream, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := p.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode != http.StatusOK {
		return nil, &httpRefusal{status: response.StatusCode, body: string(answer)}
	}
	return answer, err
}

// Node is a fault's way to the real node, for the time of one request.
type Node struct {
	proxy *Proxy
	ctx   context.Context
	rule  *Rule
	chain Fault
}

// Forward sends a call to the node, as the profile's chain shows it. It is not
// counted, and meets no rule or limit.
func (n Node) Forward(call Call) (Reply, error) {
	if chain := n.chain; chain != nil {
		n.chain = nil
		return chain(call, n)
	}
	call.Version, call.ID = "2.0", json.RawMessage("1")
	body, err := json.Marshal(call)
	if err != nil {
		return Reply{}, err
	}
	answer, err := n.proxy.post(n.ctx, body)
	if err != nil {
		return Reply{}, err
	}
	var reply Reply
	err = json.Unmarshal(answer, &reply)
	return reply, err
}

// httpRefusal is an HTTP response in place of a JSON-RPC one.
type httpRefusal struct {
	status     int
	retryAfter string
	body       string
}

func (h *httpRefusal) Error() string { return fmt.Sprintf("HTTP %d", h.status) }

func (h *httpRefusal) write(w http.ResponseWriter) {
	if h.retryAfter != "" {
		w.Header().Set("Retry-After", h.retryAfter)
	}
	w.WriteHeader(h.status)
	_, _ = io.WriteString(w, h.body) // the client may have left
}
