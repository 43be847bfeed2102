package client

import (
	"cmp"
	"context"
	"net/url"
	"strconv"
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

// RevokeRequest revokes an attestation, and says why.
//
//openapi:request Revocation
type RevokeRequest struct {
	ID Hash `json:"-"`
	// Reason is kept with the intent. It does not go on the chain.
	Reason string `json:"reason,omitempty" schema:"maxLength: 500"`
}

// RevokeBecause is [Client.Revoke] with a reason.
func (c *Client) RevokeBecause(ctx context.Context, request RevokeRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/attestations/"+segment(request.ID)+"/revoke", request, options)
}

// AttestationStatus says whether an attestation holds, at the time of the newest block.
type AttestationStatus string

// The statuses of an attestation.
const (
	AttestationValid   AttestationStatus = "valid"
	AttestationExpired AttestationStatus = "expired"
	AttestationRevoked AttestationStatus = "revoked" // whether or not it has expired
)

// RecordedAttestation is a record of the registry, from any issuer.
type RecordedAttestation struct {
	ID      Hash   `json:"id"`
	Subject string `json:"subject" schema:"Subject"`
	// Type is a label if the daemon knows it, and otherwise the same as TypeHash.
	Type     string            `json:"type"`
	TypeHash Hash              `json:"typeHash"`
	Issuer   Address           `json:"issuer"`
	Status   AttestationStatus `json:"status"`
	// ReplacedBy is the subject's next attestation of the type. Only the latest counts for a score.
	ReplacedBy Hash `json:"replacedBy,omitempty"`
	// Data is decimal up to 128 bits, and hex beyond. It and the other contents are left out if the registry was not read.
	Data string `json:"data,omitempty"`
	// Amount is the data in its unit, such as $250,000, for the types that have one.
	Amount   string `json:"amount,omitempty"`
	DataHash Hash   `json:"dataHash,omitempty"`
	URI      string `json:"uri,omitempty"`
	IssuedAt uint64 `json:"issuedAt" schema:"UnixTime"`
	// ExpiresAt is 0 for never.
	ExpiresAt uint64 `json:"expiresAt" schema:"UnixTime"`
	RevokedAt uint64 `json:"revokedAt,omitempty" schema:"UnixTime"`
	// Block and LogIndex are where it was recorded.
	Block    uint64 `json:"block"`
	LogIndex uint   `json:"logIndex"`
}

// AttestationFilter chooses attestations. An empty field allows all.
type AttestationFilter struct {
	Subject, Type string
	Issuer        Address
	Status        AttestationStatus
	// ExpiresBefore is a date, RFC 3339 or Unix seconds. It leaves out those that never expire.
	ExpiresBefore string
	// FromBlock leaves out those recorded before that block. An issuer chooses IssuedAt, so a thief can backdate it.
	FromBlock uint64
}

// AttestationPage is a part of a list of attestations.
type AttestationPage struct {
	Attestations []RecordedAttestation `json:"attestations"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
	// Incomplete says why the list may differ from the registry. Reading is set if that should pass by itself.
	Incomplete string `json:"incomplete,omitempty"`
	Reading    bool   `json:"reading,omitempty"`
}

// Attestations lists the registry's attestations, the earliest expiry first, so [Paging.Order] must be empty.
func (c *Client) Attestations(ctx context.Context, filter AttestationFilter, paging Paging) (list AttestationPage, err error) {
	query := url.Values{
		"subject": {filter.Subject}, "type": {filter.Type}, "issuer": {string(filter.Issuer)}, "status": {string(filter.Status)},
		"expiresBefore": {filter.ExpiresBefore}, "fromBlock": {strconv.FormatUint(filter.FromBlock, 10)},
	}
	all, next, err := collect(ctx, c, "/v1/attestations", query, paging, func(page AttestationPage) ([]RecordedAttestation, string) {
		list.Incomplete, list.Reading = cmp.Or(page.Incomplete, list.Incomplete), list.Reading || page.Reading
		return page.Attestations, page.Next
	})
	list.Attestations, list.Next = all, next
	return list, err
}

// Labels are types, reasons or models, spelt out.
//
//openapi:request Labels
type Labels struct {
	Labels []string `json:"labels" schema:"maxItems: 1000"`
}

// NameLabels tells the daemon of labels, so that it shows their hashes by name. It learns those of a request by itself.
func (c *Client) NameLabels(ctx context.Context, labels []string) (Labels, error) {
	return call[Labels](ctx, c, post("/v1/labels", Labels{labels}))
}
