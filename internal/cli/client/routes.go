package client

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

func get(path string) request { return request{method: http.MethodGet, path: path} }

func post(path string, body []byte) request {
	return request{method: http.MethodPost, path: path, body: body}
}

func (r request) slowly() request {
	r.slow = true
	return r
}

// Status returns the daemon at a glance.
func (c *Client) Status(ctx context.Context) (api.Status, error) {
	return call[api.Status](ctx, c, get("/v1/status"))
}

// Profile returns a subject's stored and evaluated profiles.
func (c *Client) Profile(ctx context.Context, subject ocx.Subject) (credit.Explanation, error) {
	return call[credit.Explanation](ctx, c, get("/v1/profiles/"+subject.String()))
}

// Profiles returns the tracked subjects, over as many pages as it takes.
func (c *Client) Profiles(ctx context.Context, paging Paging) (credit.Page, error) {
	all, next, err := collect(ctx, c, "/v1/profiles", Fields{}, paging,
		func(page credit.Page) ([]credit.Summary, string) { return page.Profiles, page.Next })
	return credit.Page{Profiles: all, Next: next}, err
}

// Untrack has the daemon forget a subject.
func (c *Client) Untrack(ctx context.Context, subject ocx.Subject) (credit.Untracked, error) {
	return call[credit.Untracked](ctx, c, request{method: http.MethodDelete, path: "/v1/profiles/" + subject.String()})
}

// SignProfile returns the JSON of a [credit.Signed], whose payload has no one
// Go type. An empty version is the default.
func (c *Client) SignProfile(ctx context.Context, subject ocx.Subject, version string) (json.RawMessage, error) {
	return call[json.RawMessage](ctx, c, post("/v1/profiles/"+subject.String()+"/sign", Fields{"version": version}.JSON()))
}

// Trade returns a trade and its payments.
func (c *Client) Trade(ctx context.Context, id common.Hash) (escrow.TradeView, error) {
	return call[escrow.TradeView](ctx, c, get("/v1/trades/"+id.Hex()))
}

// Trades returns the trades that have a status, or all for none, over as many pages as it takes.
func (c *Client) Trades(ctx context.Context, status string, paging Paging) (escrow.TradePage, error) {
	all, next, err := collect(ctx, c, "/v1/trades", Fields{"status": status}, paging,
		func(page escrow.TradePage) ([]escrow.TradeView, string) { return page.Trades, page.Next })
	return escrow.TradePage{Trades: all, Next: next}, err
}

// SetPayer says who must pay a trade.
func (c *Client) SetPayer(ctx context.Context, id common.Hash, vpa string) (escrow.ExpectedPayer, error) {
	return call[escrow.ExpectedPayer](ctx, c, post("/v1/trades/"+id.Hex()+"/payer", Fields{"payerVpa": vpa}.JSON()))
}

// Bundle returns a trace's signed receipts, byte for byte.
func (c *Client) Bundle(ctx context.Context, traceID string) (json.RawMessage, error) {
	// Escaped dots keep the trace ".." from being read as a path.
	return call[json.RawMessage](ctx, c, get("/v1/receipts/export/"+strings.ReplaceAll(url.PathEscape(traceID), ".", "%2E")))
}

// JWKS returns the public keys of the receipts.
func (c *Client) JWKS(ctx context.Context) (json.RawMessage, error) {
	return call[json.RawMessage](ctx, c, get("/.well-known/jwks.json"))
}

// RotateReceiptKey has new receipts signed with a new key.
func (c *Client) RotateReceiptKey(ctx context.Context) (api.RotateResult, error) {
	return call[api.RotateResult](ctx, c, post("/v1/admin/receipts/rotate", nil))
}

// Rewind has the daemon scan again from a block.
func (c *Client) Rewind(ctx context.Context, to uint64) (api.RewindResult, error) {
	return call[api.RewindResult](ctx, c, post("/v1/admin/rewind", fmt.Appendf(nil, `{"to":%d}`, to)).slowly())
}

// Check has the daemon check its database.
func (c *Client) Check(ctx context.Context) (api.CheckResult, error) {
	return call[api.CheckResult](ctx, c, get("/v1/admin/check").slowly())
}

// Backup writes a snapshot of the database. After an error, what it wrote is useless.
func (c *Client) Backup(ctx context.Context, to io.Writer) error {
	sink := &faultKeeper{to: to}
	err := c.send(ctx, get("/v1/admin/backup").slowly(), func(response *http.Response) error {
		_, err := io.Copy(sink, response.Body)
		return err
	})
	if sink.fault != nil {
		return sink.fault
	}
	return err
}

// faultKeeper tells a full disk here from a broken connection.
type faultKeeper struct {
	to    io.Writer
	fault error
}

func (k *faultKeeper) Write(p []byte) (n int, _ error) {
	n, k.fault = k.to.Write(p)
	return n, k.fault
}
