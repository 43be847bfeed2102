package client

import (
	"context"
	"encoding/json"
)

// ExportReceipts returns the signed bundle of receipts for an [Intent.TraceID].
// It is a document for a verifier, so it comes byte for byte as the daemon wrote it.
func (c *Client) ExportReceipts(ctx context.Context, traceID string) (json.RawMessage, error) {
	return call[json.RawMessage](ctx, c, get("/v1/receipts/export/"+segment(traceID)))
}

// JWKS returns the public keys that verify receipts, retired ones included, as an RFC 7517 document.
func (c *Client) JWKS(ctx context.Context) (json.RawMessage, error) {
	return call[json.RawMessage](ctx, c, get("/.well-known/jwks.json"))
}
