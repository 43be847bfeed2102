package simulation

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"time"
)

// endpoint is one provider's view of the chain, with its own pool, limits and words.
type endpoint struct {
	*node
	provider
	phrasebook
	host    string
	faults  faultSet
	pool    map[slot]*transaction
	stuckAt uint64

	// spent counts the calls of one second of the clock.
	second int64
	spent  int
}

func newEndpoint(n *node, seed uint64, index int) *endpoint {
	return &endpoint{
		node: n, provider: n.Endpoints[index], phrasebook: phrasebook(seed*maxEndpoints + uint64(index)),
		host: fmt.Sprintf("node%d.invalid", index), faults: faultSet{}, pool: map[slot]*transaction{},
	}
}

func (e *endpoint) head() *block {
	if e.faults.has(stuckHead) {
		return e.blocks[e.stuckAt]
	}
	return e.latest()
}

type call struct {
	ID     json.RawMessage
	Method string
	Params []json.RawMessage
}

type response struct {
	status int
	body   []byte
}

var (
	errReset = errors.New("connection reset by peer")
	errHang  = errors.New("no answer")
)

// RoundTrip stands in for the network. No socket is opened.
func (n *node) RoundTrip(request *http.Request) (*http.Response, error) {
	ctx := request.Context()
	e := n.endpoints[slices.IndexFunc(n.endpoints, func(e *endpoint) bool { return e.host == request.URL.Host })]
	body, err := io.ReadAll(request.Body)
	if err := errors.Join(err, request.Body.Close(), sleep(ctx, e.Latency/2)); err != nil {
		return nil, err
	}
	answer, err := e.serve(body)
	if errors.Is(err, errHang) {
		<-ctx.Done()
	}
	if err := errors.Join(sleep(ctx, e.Latency/2), err); err != nil {
		return nil, err
	}
	return &http.Response{StatusCode: answer.status, Body: io.NopCloser(bytes.NewReader(answer.body))}, nil
}

func (e *endpoint) serve(body []byte) (response, error) {
	calls, batch := make([]call, 1), body[0] == '['
	if batch {
		decode(body, &calls)
	} else {
		decode(body, &calls[0])
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	e.calls += len(calls)
	if e.faults.has(outage) {
		if err := []error{errReset, errHang, nil}[e.faults[outage].variant%3]; err != nil {
			return response{}, err
		}
		return e.refuseAll(brokenNode, http.StatusServiceUnavailable), nil
	}
	if e.MaxBatch > 0 && len(calls) > e.MaxBatch {
		return e.refuseAll(batchTooLong, http.StatusRequestEntityTooLarge), nil
	}
	allowed := e.allow(len(calls))
	if allowed < len(calls) && e.wordingOf(tooFast).variant < 6 {
		return e.refuseAll(tooFast, http.StatusTooManyRequests), nil
	}
	replies := make([][]byte, len(calls))
	for i, c := range calls {
		result, err := json.RawMessage(nil), error(tooFast)
		if i < allowed {
			result, err = e.answer(c)
		}
		replies[i] = e.reply(c.ID, result, err)
	}
	// Losing every reply would be an outage, after which nothing is sent.
	if e.faults.has(lostReplies) && (calls[0].Method == "eth_sendRawTransaction" || e.calls%5 == 0) {
		return response{}, errReset
	}
	if !batch {
		return response{http.StatusOK, replies[0]}, nil
	}
	return response{http.StatusOK, slices.Concat([]byte("["), bytes.Join(replies, []byte(",")), []byte("]"))}, nil
}

// allow returns how many of so many calls fit in this second's quota. Refused calls count too.
func (e *endpoint) allow(calls int) int {
	quota := e.CallsPerSecond
	if e.faults.has(throttling) {
		quota = int(e.faults[throttling].size)
	}
	if quota == 0 {
		return calls
	}
	if now := time.Now().Unix(); now != e.second {
		e.second, e.spent = now, 0
	}
	left := max(0, quota-e.spent)
	e.spent += calls
	return min(calls, left)
}

// refuseAll answers a whole request with one error, in one of the forms that gateways use.
func (e *endpoint) refuseAll(r refusal, usualStatus int) response {
	w, envelope := e.wordingOf(r), e.reply(json.RawMessage("null"), nil, r)
	return []response{{usualStatus, []byte(w.message)}, {http.StatusOK, envelope}, {http.StatusBadRequest, envelope}}[w.variant%3]
}

func (e *endpoint) reply(id, result json.RawMessage, err error) []byte {
	const opening = `{"jsonrpc":"2.0","id":%s,`
	if r, ok := errors.AsType[refusal](err); ok {
		return fmt.Appendf(nil, opening+`"error":%s}`, id, e.wordingOf(r).json())
	}
	if data, ok := errors.AsType[revert](err); ok {
		return fmt.Appendf(nil, opening+`"error":{"code":3,"message":%q,"data":"0x%x"}}`, id, err, []byte(data))
	}
	return fmt.Appendf(nil, opening+`"result":%s}`, id, result)
}

// decode panics, since only a bug in the client or the model can make it fail.
func decode(raw []byte, target any) {
	var err error
	if direct, ok := target.(json.Unmarshaler); ok {
		err = direct.UnmarshalJSON(raw) // spares a long transaction two more scans
	} else {
		err = json.Unmarshal(raw, target)
	}
	if err != nil {
		panic(fmt.Sprintf("the model cannot read %s: %v", raw, err))
	}
}
