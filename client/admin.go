package client

import (
	"context"
	"io"
	"net/http"
)

// RotateResult names the new receipt key.
type RotateResult struct {
	KID string `json:"kid" schema:"KID"`
}

// RotateReceiptKey has new receipts signed with a new key. Old ones still verify.
func (c *Client) RotateReceiptKey(ctx context.Context) (RotateResult, error) {
	return call[RotateResult](ctx, c, post("/v1/admin/receipts/rotate", nil))
}

// ReloadResult says what a reload has left for a person.
type ReloadResult struct {
	// NeedRestart names the changed settings that keep their old values until a restart.
	NeedRestart []string `json:"needRestart"`
	Warnings    []string `json:"warnings"`
}

// Reload has the daemon read its config again, and returns once that is in force. After RELOAD_REFUSED, nothing has changed.
func (c *Client) Reload(ctx context.Context) (ReloadResult, error) {
	return call[ReloadResult](ctx, c, post("/v1/admin/reload", nil).slowly())
}

// RewindResult says where the next scan starts.
type RewindResult struct {
	To uint64 `json:"to"`
}

// Rewind has the daemon scan the chain again from a block.
func (c *Client) Rewind(ctx context.Context, to uint64) (RewindResult, error) {
	return call[RewindResult](ctx, c, post("/v1/admin/rewind", map[string]uint64{"to": to}).slowly())
}

// CheckResult lists what is wrong with the database.
type CheckResult struct {
	Faults []string `json:"faults"`
}

// Check has the daemon check its database.
func (c *Client) Check(ctx context.Context) (CheckResult, error) {
	return call[CheckResult](ctx, c, get("/v1/admin/check").slowly())
}

// Backup writes a snapshot of the database. After an error, what it wrote is useless.
func (c *Client) Backup(ctx context.Context, to io.Writer) error {
	sink := &errorKeeper{to: to}
	err := c.send(ctx, get("/v1/admin/backup").slowly(), func(response *http.Response) error {
		_, err := io.Copy(sink, response.Body)
		return err
	})
	if sink.err != nil {
		return sink.err
	}
	return err
}

// errorKeeper tells a full disk here from a broken connection.
type errorKeeper struct {
	to  io.Writer
	err error
}

func (k *errorKeeper) Write(p []byte) (n int, _ error) {
	n, k.err = k.to.Write(p)
	return n, k.err
}
