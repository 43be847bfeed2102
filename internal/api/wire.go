package api

import (
	"bytes"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/httpjson"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// readBody takes no body for an empty object, and drops the byte-order mark
// that Windows tools put before one.
func readBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	body, err := httpjson.ReadBody(w, r)
	if body = bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\uFEFF"))); len(body) == 0 {
		body = []byte("{}")
	}
	return body, err
}

func readFields(w http.ResponseWriter, r *http.Request) (*field.Object, error) {
	body, err := readBody(w, r)
	if err != nil {
		return nil, err
	}
	return field.Parse(body)
}

// pathValue reads a part of the path as a field is read.
func pathValue[T any](r *http.Request, name string, parse func(string) (T, error)) (T, error) {
	fields := field.FromText(map[string]string{name: r.PathValue(name)})
	value := field.Read(fields, name, parse)
	return value, fields.Err()
}

// respond answers 200 with a value, unless getting it failed.
func respond[T any](w http.ResponseWriter, value T, err error) error {
	if err == nil {
		httpjson.Write(w, http.StatusOK, value)
	}
	return err
}
