package client

import (
	"context"
	"time"
)

// AttestRequest is what an issuer says about a subject. Subject and Type are required.
//
//openapi:request Statement
type AttestRequest struct {
	// Subject is a wallet's address, or a 32-byte subject id.
	Subject string `json:"subject" schema:"Subject"`
	// Type is a label such as KYB_PASS, which is hashed, or 32 bytes.
	Type string `json:"type" schema:"examples: [KYB_PASS, DSCR_BPS]"`
	// Data is a whole decimal number, or 32 bytes.
	Data string `json:"data,omitempty" schema:"type: [integer, string]"`
	// DataHash and URI name the document behind the attestation.
	DataHash Hash   `json:"dataHash,omitempty"`
	URI      string `json:"uri,omitempty" schema:"maxLength: 2048"`
	// ExpiresAt is zero, or left out, for never.
	ExpiresAt time.Time `json:"expiresAt,omitzero"`
}

// Attest issues an attestation.
func (c *Client) Attest(ctx context.Context, request AttestRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/attestations", request, options)
}

// Revoke revokes the attestation with the "attestationId" of a [Result].
func (c *Client) Revoke(ctx context.Context, id Hash, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/attestations/"+segment(id)+"/revoke", nil, options)
}
