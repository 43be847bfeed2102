package client

import (
	"context"
	"net/url"
)

// Commit is one update of a subject's stored profile, whoever sent it.
type Commit struct {
	Score int `json:"score"`
	// PreviousScore has no value for a subject's first commit, or if the daemon never knew it.
	PreviousScore *int `json:"previousScore" schema:"nullable"`
	RiskTier      int  `json:"riskTier"`
	// ReasonsGained and ReasonsLost are empty unless the reasons before and after are both known.
	ReasonsGained []string `json:"reasonsGained"`
	ReasonsLost   []string `json:"reasonsLost"`
	// Points has what each of those reasons is or was worth, where the model is the known one and its points add up.
	Points map[string]int `json:"points,omitempty" schema:"type: object, additionalProperties: {type: integer}"`
	// Cause says why in words, such as "KYB_PASS expired", and Attestations has the ids of those that it names.
	Cause        string `json:"cause"`
	Attestations []Hash `json:"attestations,omitempty"`
	TxHash       Hash   `json:"txHash"`
	Block        uint64 `json:"block"`
	Time         uint64 `json:"time" schema:"UnixTime"`
}

// HistoryPage is a part of a subject's history.
type HistoryPage struct {
	History []Commit `json:"history"`
	// Next is the next page's [Paging.After], and empty on the last page.
	Next string `json:"next"`
}

// ProfileHistory lists a subject's commits, the newest first, so [Paging.Order] must be empty.
func (c *Client) ProfileHistory(ctx context.Context, subject string, paging Paging) (HistoryPage, error) {
	all, next, err := collect(ctx, c, "/v1/profiles/"+segment(subject)+"/history", url.Values{}, paging,
		func(page HistoryPage) ([]Commit, string) { return page.History, page.Next })
	return HistoryPage{History: all, Next: next}, err
}
