package client

import (
	"context"
	"net/http"
	"net/url"
	"strconv"
)

// Basis is where a profile's values come from.
type Basis string

// The bases of a profile.
const (
	BasisEngine     Basis = "engine"      // the risk engine's answer
	BasisPin        Basis = "pin"         // the values given to [Client.SetProfile]
	BasisUnstable   Basis = "unstable"    // the lowest of the answers that the engine cycles through
	BasisStalePrice Basis = "stale_price" // the stored values, which a lender's stale price must not raise
)

// Profile puts what the registry holds for a subject beside what the risk engine says.
//
//openapi:answer Explanation
type Profile struct {
	Subject string `json:"subject" schema:"Subject"`
	Block   uint64 `json:"block"`
	// Committed has no value if the registry holds nothing, and Evaluated none if the engine fails.
	Committed     *ProfileValues `json:"committed" schema:"nullable"`
	Evaluated     *ProfileValues `json:"evaluated" schema:"nullable"`
	EvaluateError string         `json:"evaluateError,omitempty"`
	InSync        bool           `json:"inSync"`
	Tracked       bool           `json:"tracked"`
	Pinned        bool           `json:"pinned"`
	// Basis is what a commit or a signature would go by now.
	Basis Basis `json:"basis,omitempty"`
	// LastChange is the newest commit that changed the score, if the history has one.
	LastChange *Commit `json:"lastChange,omitempty"`
}

// ProfileValues is a credit score and its grounds.
//
//openapi:answer Profile
type ProfileValues struct {
	Score         int    `json:"score"`
	RiskTier      int    `json:"riskTier"`
	ConfidenceBps int    `json:"confidenceBps"`
	ModelID       Hash   `json:"modelId"`
	ReasonsHash   Hash   `json:"reasonsHash"`
	EvidenceHash  Hash   `json:"evidenceHash"`
	Model         string `json:"model"`
	// Reasons and Evidence have no value where the daemon knows only their hash.
	Reasons     []string   `json:"reasons" schema:"nullable"`
	Evidence    []Evidence `json:"evidence" schema:"nullable"`
	LastUpdated uint64     `json:"lastUpdated,omitempty" schema:"UnixTime"`
	// Lapsed is for the evaluated profile. It holds, for each type that the engine scores, the latest attestation if that has expired or was revoked.
	Lapsed []RecordedAttestation `json:"lapsed,omitempty"`
	// Points has what BASE and each reason add to the score, if the model is the known one and they add up.
	Points map[string]int `json:"points,omitempty" schema:"type: object, additionalProperties: {type: integer}"`
}

// Evidence is an attestation that counts towards a score.
type Evidence struct {
	ID   Hash   `json:"id"`
	Type string `json:"type"`
	// Data is decimal up to 128 bits, and hex beyond.
	Data string `json:"data"`
	// Amount is the data in its unit, such as $250,000, for the types that have one.
	Amount    string  `json:"amount,omitempty"`
	DataHash  Hash    `json:"dataHash,omitempty"`
	URI       string  `json:"uri,omitempty"`
	Issuer    Address `json:"issuer"`
	IssuedAt  uint64  `json:"issuedAt" schema:"UnixTime"`
	ExpiresAt uint64  `json:"expiresAt" schema:"UnixTime"`
}

// Profile explains the profile of a subject: a wallet's address, or a 32-byte subject id.
func (c *Client) Profile(ctx context.Context, subject string) (Profile, error) {
	return call[Profile](ctx, c, get("/v1/profiles/"+segment(subject)))
}

// ProfilePage is a part of the list of tracked subjects.
type ProfilePage struct {
	Profiles []ProfileSummary `json:"profiles"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// ProfileSummary is a tracked subject, and what the registry holds for it.
type ProfileSummary struct {
	Subject  string `json:"subject" schema:"Subject"`
	Score    int    `json:"score"`
	RiskTier int    `json:"riskTier"`
	// LastUpdated is 0 if the registry holds nothing.
	LastUpdated uint64 `json:"lastUpdated"`
	Pinned      bool   `json:"pinned"`
	Borrower    bool   `json:"borrower"`
	Unstable    bool   `json:"unstable"`
}

// Profiles lists the tracked subjects by address and id, so [Paging.Order] must be empty.
func (c *Client) Profiles(ctx context.Context, paging Paging) (ProfilePage, error) {
	return c.FindProfiles(ctx, ProfileFilter{}, paging)
}

// ProfileFilter chooses subjects by what the registry holds. A nil field allows all.
type ProfileFilter struct{ MinScore, MaxScore, RiskTier *int }

// FindProfiles is [Client.Profiles] with a filter. Unless that is empty, the lowest score comes first.
func (c *Client) FindProfiles(ctx context.Context, filter ProfileFilter, paging Paging) (ProfilePage, error) {
	query := url.Values{}
	for name, value := range map[string]*int{"minScore": filter.MinScore, "maxScore": filter.MaxScore, "riskTier": filter.RiskTier} {
		if value != nil {
			query.Set(name, strconv.Itoa(*value))
		}
	}
	all, next, err := collect(ctx, c, "/v1/profiles", query, paging,
		func(page ProfilePage) ([]ProfileSummary, string) { return page.Profiles, page.Next })
	return ProfilePage{Profiles: all, Next: next}, err
}

// Refresh tracks and unpins a subject, and commits the engine's result if it differs.
func (c *Client) Refresh(ctx context.Context, subject string, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/profiles/"+segment(subject)+"/refresh", nil, options)
}

// PayloadVersion is the form in which a profile is signed.
type PayloadVersion string

// The versions. The default is 2. Version 1 is for wallets only, and has only a score and a tier.
const (
	PayloadV1 PayloadVersion = "1"
	PayloadV2 PayloadVersion = "2"
)

// SetProfileRequest is a profile of the caller's own. In version 1 it has only a subject, a score and a tier.
//
//openapi:request ProfileValues
type SetProfileRequest struct {
	Subject string         `json:"subject" schema:"Subject"`
	Version PayloadVersion `json:"version,omitempty" schema:"Version"`
	// Score and RiskTier are required: a forgotten one is refused, not taken for 0. RiskTier is at most 3 in version 2.
	Score         *int `json:"score" schema:"maximum: 1000"`
	RiskTier      *int `json:"riskTier" schema:"maximum: 5"`
	ConfidenceBps int  `json:"confidenceBps,omitempty" schema:"maximum: 10000"`
	// ModelID and each of Reasons is a label, which is hashed, or 32 bytes.
	ModelID string   `json:"modelId,omitempty"`
	Reasons []string `json:"reasons,omitempty"`
	// Evidence holds the ids of attestations.
	Evidence []Hash `json:"evidence,omitempty"`
}

// SetProfile commits given values and pins them: the engine leaves the subject alone until [Client.Refresh].
func (c *Client) SetProfile(ctx context.Context, request SetProfileRequest, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/profiles", request, options)
}

// SignProfileRequest asks for a signature over a subject's profile.
//
//openapi:request SignProfileRequest
type SignProfileRequest struct {
	Subject string         `json:"-"`
	Version PayloadVersion `json:"version,omitempty" schema:"Version"`
}

// SignProfile signs what the daemon would commit now, for somebody else to submit. It sends nothing.
func (c *Client) SignProfile(ctx context.Context, request SignProfileRequest) (Signed, error) {
	return call[Signed](ctx, c, post("/v1/profiles/"+segment(request.Subject)+"/sign", request))
}

// Untracked is a subject that is no longer tracked.
type Untracked struct {
	Subject string `json:"subject" schema:"Subject"`
	Tracked bool   `json:"tracked"`
}

// Untrack stops keeping a profile up to date, and lifts its pin. The registry keeps what it holds.
func (c *Client) Untrack(ctx context.Context, subject string) (Untracked, error) {
	return call[Untracked](ctx, c, request{method: http.MethodDelete, path: "/v1/profiles/" + segment(subject)})
}
