package api

import (
	"bytes"
	"net/http"
	"net/url"
	"slices"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// readRequest parses the body of a POST, and takes no body for an empty object.
func readRequest(w http.ResponseWriter, r *http.Request) (flow.Request, error) {
	request := flow.Request{Body: canon.Object{}, Query: readQuery(r), Path: r.PathValue}
	if r.Method != http.MethodPost {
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

// respond answers 200 with a value, unless getting it failed.
func respond[T any](w http.ResponseWriter, value T, err error) error {
	if err == nil {
		httpjson.Write(w, http.StatusOK, value)
	}
	return err
}
