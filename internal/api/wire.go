package api

import (
	"bytes"
	"net/http"
	"net/url"
	"slices"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// readBody takes no body for an empty object.
func readBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	body, err := httpjson.ReadJSON(w, r)
	if body = bytes.TrimSpace(body); len(body) == 0 {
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

// readQuery refuses a query that cannot be read whole, since a filter that is
// dropped would pass for one that everything matches.
func readQuery(r *http.Request) *field.Object {
	values, err := url.ParseQuery(r.URL.RawQuery)
	given := map[string]string{}
	var repeated []string
	for name, texts := range values {
		if given[name] = texts[0]; len(texts) > 1 {
			repeated = append(repeated, name)
		}
	}
	query := field.FromText(given)
	if err != nil {
		query.Fail("query", "is not valid: join name=value pairs with &, and percent-encode the values")
	}
	if len(repeated) > 0 {
		query.Fail(slices.Min(repeated), "appears twice: keep one")
	}
	return query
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
