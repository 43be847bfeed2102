package client

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
)

var (
	// ErrBadURL means that [Options.URL] is not the address of a daemon.
	ErrBadURL = errors.New("the URL must look like http://127.0.0.1:3000, with no password or query")
	// ErrNotRunning means that nothing listens at the address, so nothing was sent.
	ErrNotRunning = errors.New("no daemon is listening")
)

// Error is an HTTP answer that refuses a request.
//
//openapi:answer Problem
type Error struct {
	Status int `json:"-"`
	// Message is for people, and its wording may change.
	Message string `json:"error"`
	// Code is for programs, such as INVALID_FIELD. The client leaves it empty for an answer from a proxy or a receipts route.
	Code string `json:"code" schema:"Code"`
	// Field names the part of the request that is at fault, if one is.
	Field string `json:"field,omitempty"`
	// IntentID is set, with EVIDENCE_REUSED, if the daemon has kept the request all the same, for a person to decide.
	IntentID string `json:"intentId,omitempty" schema:"UUID"`
}

func (e *Error) Error() string {
	if e.Code == "" {
		return e.Message
	}
	return fmt.Sprintf("%s (%s)", e.Message, e.Code)
}

// busy reports whether the daemon left the request alone, and may take it later.
func (e *Error) busy() bool {
	return e.Status == http.StatusTooManyRequests || e.Status == http.StatusServiceUnavailable && e.Code != ""
}

// UnansweredError means that the daemon may or may not have acted on a request.
type UnansweredError struct {
	// IdempotencyKey is the request's, if it creates an intent. Repeating the request with it is safe.
	IdempotencyKey string
	// Err is why no answer came.
	Err error

	url string
}

func (e *UnansweredError) Error() string {
	return fmt.Sprintf("no answer from the daemon at %s: %v", e.url, e.Err)
}

func (e *UnansweredError) Unwrap() error { return e.Err }

// refusalOf never quotes a body that is not the daemon's, which could repeat our headers.
func (c *Client) refusalOf(response *http.Response) *Error {
	var body struct {
		Error
		Detail string `json:"detail"` // of the ODIN and BRICS routes
	}
	err := json.NewDecoder(io.LimitReader(response.Body, maxAnswer)).Decode(&body)
	refusal := body.Error
	switch {
	case response.StatusCode/100 == 3:
		refusal = Error{Message: c.options.URL + " answers with a redirect, which is not followed: give the daemon's own address"}
	case err == nil && body.Code == "" && body.Detail != "":
		refusal = Error{Message: body.Detail}
	case err != nil || body.Code == "":
		refusal = Error{Message: fmt.Sprintf("%s answers HTTP %d, and not as sigrelay does: check the address, and http or https", c.options.URL, response.StatusCode)}
	}
	refusal.Status = response.StatusCode
	return &refusal
}
