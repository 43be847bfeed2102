// Package httpjson reads request bodies and writes JSON answers, within the
// same limits and with the same headers on every route.
package httpjson

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
)

// MaxBody is the size in bytes of the largest request body.
const MaxBody = 1 << 20

// The errors of ReadBody. Both may be shown to the client.
var (
	ErrTooLarge   = errors.New("the request body is larger than 1 MiB")
	ErrIncomplete = errors.New("the request body did not arrive whole")
)

// ReadBody returns a request's body as it was sent.
func ReadBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, MaxBody))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, ErrTooLarge
	}
	if err != nil {
		return nil, ErrIncomplete
	}
	return body, nil
}

// BodyStatus returns the HTTP status for an error of ReadBody.
func BodyStatus(err error) int {
	if errors.Is(err, ErrTooLarge) {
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
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(status)
	_, _ = w.Write(text) // A client that has gone cannot be told.
}

// Detail answers with {"detail": text}, the error of the ODIN and BRICS routes.
func Detail(w http.ResponseWriter, status int, text string) {
	Write(w, status, map[string]string{"detail": text})
}
