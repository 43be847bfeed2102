package api

import (
	"bytes"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// readRequest parses the body of any request but a GET, and takes no body for an empty object.
func readRequest(w http.ResponseWriter, r *http.Request) (flow.Request, error) {
	request := flow.Request{Body: canon.Object{}, Query: readQuery(r), Path: r.PathValue}
	if !changes(r) {
		return request, nil
	}
	body, err := httpjson.ReadJSON(w, r)
	if body = bytes.TrimSpace(body); err == nil && len(body) > 0 {
		request.Body, err = field.ParseJSON(body)
	}
	return request, err
}

func readFields(w http.ResponseWriter, r *http.Request) (*field.Object, error) {
	request, err := readRequest(w, r)
	return field.From(request.Body), err
}

// respond answers 200 with a value, unless getting it failed.
func respond[T any](w http.ResponseWriter, value T, err error) error {
	if err == nil {
		httpjson.Write(w, http.StatusOK, value)
	}
	return err
}
