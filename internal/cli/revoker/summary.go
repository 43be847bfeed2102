package revoker

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

// Result is an attestation that matched, and what became of it.
type Result struct {
	client.RecordedAttestation
	// Intent is set if the daemon took the revocation, and TxHash if a key sent it.
	Intent *client.Intent `json:"intent,omitempty"`
	TxHash client.Hash    `json:"txHash,omitempty"`
}

// Summary is the outcome of revoking by a filter.
type Summary struct {
	Matched int `json:"matched"`
	Revoked int `json:"revoked"`
	// Failed counts the intents that ended without revoking, or need a person.
	Failed       int       `json:"failed"`
	Attestations []*Result `json:"attestations"`
	// Incomplete says why the filter may have missed some.
	Incomplete string `json:"incomplete,omitempty"`
}

// Plan returns the summary of a list of which nothing is revoked yet.
func Plan(list client.AttestationPage) *Summary {
	s := &Summary{Matched: len(list.Attestations), Attestations: []*Result{}, Incomplete: list.Incomplete}
	for _, a := range list.Attestations {
		s.Attestations = append(s.Attestations, &Result{RecordedAttestation: a})
	}
	return s
}

// Missed returns an error if more attestations may match than were found.
func (s *Summary) Missed() error {
	if s.Incomplete == "" {
		return nil
	}
	return errors.New("others may match too: " + s.Incomplete)
}

func (r *Result) failed() bool {
	return r.Intent != nil && (r.Intent.State == client.Rejected || r.Intent.State == client.Cancelled || r.Intent.State == client.Held)
}

func (s *Summary) finish(err error) error {
	for _, r := range s.Attestations {
		if r.Status == client.AttestationRevoked {
			s.Revoked++
		} else if r.failed() {
			s.Failed++
		}
	}
	switch {
	case err != nil:
		return fmt.Errorf("%w\nRun the same command again to go on: nothing is revoked twice", err)
	case s.Failed > 0:
		return fmt.Errorf("%d of %d were not revoked. For those of a key that the daemon lacks, add the admin's --key", s.Failed, s.Matched)
	}
	return nil
}

// ShowPlan adds what would be revoked.
func ShowPlan(p *show.Page, s *Summary) {
	list := make([]client.RecordedAttestation, s.Matched)
	for i, r := range s.Attestations {
		list[i] = r.RecordedAttestation
	}
	show.Attestations(p, list)
	p.Gap()
	p.Linef("To revoke: %d. Nothing was sent.", s.Matched)
}

// maxFailures is how many failures are shown one by one.
const maxFailures = 10

// Show adds the totals, and the first failures.
func Show(p *show.Page, s *Summary) {
	p.Field("Matched", strconv.Itoa(s.Matched))
	p.Field("Revoked", strconv.Itoa(s.Revoked))
	if left := s.Matched - s.Revoked - s.Failed; left > 0 {
		p.Field("Not yet", strconv.Itoa(left))
	}
	var shown int
	for _, r := range s.Attestations {
		if r.failed() && shown < maxFailures {
			p.Linef("%s: intent %s is %s", r.ID, r.Intent.ID, show.Status(*r.Intent))
			shown++
		}
	}
}
