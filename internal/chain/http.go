package chain

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

const (
	maxResponseBytes = 64 << 20
	// maxRangeBytes is about a thousand logs. What they cause takes far more in memory.
	maxRangeBytes = 1 << 20
	// A retry covers a dropped connection or a gateway's hiccup. Longer waits are
	// the client's to make, because it has other endpoints to try.
	httpRetries   = 1
	httpRetryWait = 20 * time.Millisecond
)

// httpTransport reads replies itself, because go-ethereum's client hides what a
// gateway says around them: Retry-After, an error under a status other than 200,
// one error for a whole batch.
type httpTransport struct {
	url    string
	client *retryablehttp.Client
}

func newHTTPTransport(url string, custom http.RoundTripper) *httpTransport {
	client := retryablehttp.NewClient()
	client.Logger = nil // it prints URLs
	client.ErrorHandler = retryablehttp.PassthroughErrorHandler
	client.RetryMax, client.RetryWaitMin, client.RetryWaitMax = httpRetries, httpRetryWait, httpRetryWait
	client.CheckRetry = shouldRetry
	// A redirect would hand the URL, as the referrer, to a host that nobody chose.
	client.HTTPClient.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	client.HTTPClient.Transport = outbound.Transport()
	if custom != nil {
		client.HTTPClient.Transport = custom
	}
	return &httpTransport{url: url, client: client}
}

func shouldRetry(ctx context.Context, response *http.Response, err error) (bool, error) {
	if err != nil {
		return ctx.Err() == nil, nil
	}
	return isGatewayFault(response.StatusCode) && response.Header.Get("Retry-After") == "", nil
}

func isGatewayFault(status int) bool {
	return status == http.StatusBadGateway || status == http.StatusServiceUnavailable || status == http.StatusGatewayTimeout
}

func (*httpTransport) open(context.Context) error { return nil }

func (*httpTransport) subscribe(context.Context, func(), func()) {}

func (t *httpTransport) close() { t.client.HTTPClient.CloseIdleConnections() }

func (t *httpTransport) exchange(ctx context.Context, requests []*request) ([]reply, error) {
	body, err := encodeRequests(requests)
	if err != nil {
		return nil, err
	}
	post, err := retryablehttp.NewRequestWithContext(ctx, http.MethodPost, t.url, body)
	if err != nil {
		return nil, err
	}
	post.Header.Set("Content-Type", "application/json")
	response, err := t.client.Do(post)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	most, narrowable := int64(maxResponseBytes), slices.ContainsFunc(requests, func(r *request) bool { return r.narrowable })
	if narrowable {
		most = maxRangeBytes
	}
	answer, err := io.ReadAll(io.LimitReader(response.Body, most+1))
	if err != nil {
		return nil, err
	}
	if narrowable && len(answer) > maxRangeBytes {
		return rejectAll(len(requests), &wireError{Message: "the block range is too wide to hold in memory"}), nil
	}
	return readResponse(response.StatusCode, response.Header, answer, len(requests))
}

// encodeRequests numbers the requests from 1, and sends a lone one without a batch.
func encodeRequests(requests []*request) ([]byte, error) {
	type message struct {
		Version string `json:"jsonrpc"`
		ID      int    `json:"id"`
		Method  string `json:"method"`
		Params  []any  `json:"params"`
	}
	messages := make([]message, len(requests))
	for i, r := range requests {
		messages[i] = message{"2.0", i + 1, r.method, r.params}
	}
	if len(messages) == 1 {
		return json.Marshal(messages[0])
	}
	return json.Marshal(messages)
}

// readResponse finds the replies to count requests, or the refusal in their place.
// A body that is not JSON-RPC is never quoted: error pages like to show the URL.
func readResponse(status int, header http.Header, body []byte, count int) ([]reply, error) {
	switch {
	case status == http.StatusRequestEntityTooLarge:
		return rejectAll(count, &wireError{Code: status, Message: "request too large"}), nil
	case len(body) > maxResponseBytes:
		return rejectAll(count, &wireError{Code: status, Message: "response too large"}), nil
	}
	wait, _ := outbound.RetryAfter(header)
	refused := status == http.StatusTooManyRequests || status == http.StatusUnauthorized || isGatewayFault(status)
	if !refused && (wait == 0 || status == http.StatusOK) {
		if replies, ok := decodeReplies(body, count); ok {
			return replies, nil
		}
	}
	refusal := &wireError{Code: status, Message: strings.TrimSpace(fmt.Sprintf("HTTP %d %s", status, http.StatusText(status))), retryAfter: wait}
	switch {
	case status == http.StatusUnauthorized, status/100 == 3:
		return nil, &outage{reason: refusal.Message, retryAfter: wait}
	case status == http.StatusOK:
		refusal.Message = "its reply is not JSON-RPC"
	}
	return rejectAll(count, refusal), nil
}

// decodeReplies orders the replies by id. One error in place of a batch is the
// reply to all of it.
func decodeReplies(body []byte, count int) ([]reply, bool) {
	if !bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")) {
		var single reply
		if err := json.Unmarshal(body, &single); err != nil {
			return nil, false
		}
		if single.Error != nil {
			return rejectAll(count, single.Error), true
		}
		return []reply{single}, count == 1 && single.Result != nil
	}
	var batch []struct {
		ID json.RawMessage `json:"id"`
		reply
	}
	if err := json.Unmarshal(body, &batch); err != nil {
		return nil, false
	}
	replies := make([]reply, count)
	for _, member := range batch {
		if id, err := strconv.Atoi(strings.Trim(string(member.ID), `"`)); err == nil && id >= 1 && id <= count {
			replies[id-1] = member.reply
		}
	}
	return replies, true
}

func rejectAll(count int, rejection *wireError) []reply {
	replies := make([]reply, count)
	for i := range replies {
		replies[i].Error = rejection
	}
	return replies
}
