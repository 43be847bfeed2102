// Package httpjson reads request bodies and writes JSON answers, within the
// same limits and with the same headers on every route.
package httpjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
)

const (
	// MaxBody is the size in bytes of the largest request body.
	MaxBody = 1 << 20
	// MaxValues bounds the work of parsing one: a two-byte value can take a hundred in memory.
	MaxValues = 20_000
)

// The errors of ReadBody and ReadJSON. All may be shown to the client.
var (
	ErrTooLarge   = errors.New("the request body is larger than 1 MiB")
	ErrTooMany    = errors.New("the request body holds more than 20,000 values")
	ErrIncomplete = errors.New("the request body did not arrive whole")
)

// ReadBody returns a request's body as it was sent.
func ReadBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	if r.ContentLength > MaxBody {
		return nil, ErrTooLarge
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, MaxBody))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, ErrTooLarge
	}
	if err != nil {
		return nil, ErrIncomplete
	}
	return body, nil
}

// ReadJSON returns a body that is fit to be parsed.
func ReadJSON(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	body, err := ReadBody(w, r)
	if countValues(body) > MaxValues {
		return nil, ErrTooMany
	}
	return WithoutBOM(body), err
}

// countValues counts the items and members of a JSON text, and an empty list or
// object as one. It leaves the syntax to the parser.
func countValues(text []byte) (count int) {
	quoted := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case !quoted && (c == ',' || c == '[' || c == '{'):
			count++
		}
	}
	return count
}

// WithoutBOM drops the byte-order mark that Windows tools put before a body.
func WithoutBOM(body []byte) []byte { return bytes.TrimPrefix(body, []byte("\uFEFF")) }

// AskToRetry adds the header of an answer that says: not now.
func AskToRetry(w http.ResponseWriter) { w.Header().Set("Retry-After", "1") }

// MarkReplayed adds the header of an answer whose intent existed before the request.
func MarkReplayed(w http.ResponseWriter) { w.Header().Set("Idempotent-Replayed", "true") }

// BodyStatus returns the HTTP status for an error of ReadBody or ReadJSON.
func BodyStatus(err error) int {
	if errors.Is(err, ErrTooLarge) || errors.Is(err, ErrTooMany) {
		return http.StatusRequestEntityTooLarge
	}
	return http.StatusBadRequest
}

// Write answers with the JSON of value.
func Write(w http.ResponseWriter, status int, value any) {
	text, err := json.Marshal(value)
	if err != nil {
		http.Error(w, "the answer could not be encoded", http.StatusInternalServerError)
		return
	}
	WriteText(w, status, append(text, '\n'))
}

// WriteText answers with text, which is JSON already.
func WriteText(w http.ResponseWriter, status int, text []byte) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(status)
	_, _ = w.Write(text) // A client that has gone cannot be told.
}

// Detail answers with {"detail": text}, the error of the ODIN and BRICS routes.
func Detail(w http.ResponseWriter, status int, text string) {
	Write(w, status, map[string]string{"detail": text})
}
