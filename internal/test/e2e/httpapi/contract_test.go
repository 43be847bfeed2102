// Package httpapi tests the daemon's routes from the outside. Every answer that
// any of its tests gets is also held against /openapi.json.
package httpapi

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/sigrelay/sigrelay/internal/api/openapi"
)

var described = readContract(openapi.Document())

func TestMain(m *testing.M) {
	http.DefaultClient.Transport = described // the rig's client
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type operation struct {
	method, path string
	Security     []map[string][]string
	RequestBody  *struct{}
	Responses    map[string]response
}

func (o *operation) String() string { return o.method + " " + o.path }

// scope returns the scope that the operation's token needs, if it takes one.
func (o *operation) scope() string {
	for _, way := range o.Security {
		for _, scope := range way["token"] {
			return scope
		}
	}
	return ""
}

type response struct {
	Ref     string `json:"$ref"`
	Headers map[string]struct {
		Required bool
		Ref      string `json:"$ref"`
	}
	Content map[string]json.RawMessage
}

// contract is a transport that turns an undescribed exchange into an error.
type contract struct {
	operations map[string]*operation
	shared     map[string]response
	router     *http.ServeMux

	mu       sync.Mutex
	compiler *jsonschema.Compiler
	// succeeded is by host and operation.
	succeeded map[[2]string]bool
}

func readContract(text []byte) *contract {
	var document struct {
		Paths      map[string]map[string]json.RawMessage
		Components struct{ Responses map[string]response }
	}
	tree := must(jsonschema.UnmarshalJSON(bytes.NewReader(text)))
	closeObjects(tree)
	c := &contract{operations: map[string]*operation{}, router: http.NewServeMux(), compiler: jsonschema.NewCompiler(), succeeded: map[[2]string]bool{}}
	c.compiler.AssertFormat()
	must(0, errors.Join(json.Unmarshal(text, &document), c.compiler.AddResource("urn:openapi", tree)))
	c.shared = document.Components.Responses
	for path, item := range document.Paths {
		delete(item, "parameters")
		for method, raw := range item {
			o := &operation{method: strings.ToUpper(method), path: path}
			must(0, json.Unmarshal(raw, o))
			pattern := o.String()
			if path == "/" {
				pattern += "{$}"
			}
			c.operations[pattern] = o
			c.router.Handle(pattern, http.NotFoundHandler())
		}
	}
	return c
}

// closeObjects forbids unknown members. The published document allows them, so
// that clients made from it survive an upgrade.
func closeObjects(node any) {
	switch node := node.(type) {
	case map[string]any:
		if node["properties"] != nil && node["additionalProperties"] == nil {
			node["additionalProperties"] = false
		}
		for _, member := range node {
			closeObjects(member)
		}
	case []any:
		for _, item := range node {
			closeObjects(item)
		}
	}
}

func (c *contract) RoundTrip(request *http.Request) (*http.Response, error) {
	answer, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	defer answer.Body.Close()
	body, err := io.ReadAll(answer.Body)
	if err != nil {
		return nil, err
	}
	if err := c.check(request, answer, body); err != nil {
		return nil, fmt.Errorf("the answer %d %.2000s is not as described: %w", answer.StatusCode, body, err)
	}
	kept := *answer
	kept.Body = io.NopCloser(bytes.NewReader(body))
	return &kept, nil
}

func (c *contract) check(request *http.Request, answer *http.Response, body []byte) error {
	_, pattern := c.router.Handler(request)
	o := c.operations[pattern]
	if o == nil {
		if answer.StatusCode != http.StatusNotFound && answer.StatusCode != http.StatusMethodNotAllowed {
			return errors.New("the route is not described")
		}
		return c.validate("#/components/schemas/Problem", body)
	}
	place := "#/paths/" + url.PathEscape(strings.ReplaceAll(o.path, "/", "~1")) + "/" + strings.ToLower(o.method)
	if err := c.checkAnswer(o, place, answer, body); err != nil || answer.StatusCode >= http.StatusMultipleChoices {
		return err
	}
	c.mu.Lock()
	c.succeeded[[2]string{request.Host, o.String()}] = true
	c.mu.Unlock()
	if request.GetBody == nil || request.ContentLength == 0 {
		return nil
	}
	// What the daemon takes, the description must allow.
	sent := bytes.TrimPrefix(must(io.ReadAll(must(request.GetBody()))), []byte(byteOrderMark))
	return c.validate(place+"/requestBody/content/application~1json/schema", sent)
}

func (c *contract) checkAnswer(o *operation, place string, answer *http.Response, body []byte) error {
	status := strconv.Itoa(answer.StatusCode)
	want, ok := o.Responses[status]
	if !ok {
		return errors.New("the status is not described")
	}
	if place += "/responses/" + status; want.Ref != "" {
		place, want = want.Ref, c.shared[strings.TrimPrefix(want.Ref, "#/components/responses/")]
	}
	for name, header := range want.Headers {
		if (header.Required || header.Ref != "") && answer.Header.Get(name) == "" {
			return fmt.Errorf("the header %s is missing", name)
		}
	}
	media, _, _ := mime.ParseMediaType(answer.Header.Get("Content-Type"))
	switch {
	case len(want.Content) == 0 && len(body) == 0:
	case want.Content[media] == nil:
		return fmt.Errorf("the content type %q is not described", media)
	case media == "application/json":
		return c.validate(place+"/content/application~1json/schema", body)
	}
	return nil
}

func (c *contract) validate(place string, text []byte) error {
	c.mu.Lock()
	schema, err := c.compiler.Compile("urn:openapi" + place)
	c.mu.Unlock()
	if err != nil {
		return err
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

// untried returns the operations that have never succeeded at a daemon's address.
func (c *contract) untried(api string) (names []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, o := range c.operations {
		if !c.succeeded[[2]string{hostOf(api), o.String()}] {
			names = append(names, o.String())
		}
	}
	return names
}

func hostOf(api string) string { return must(url.Parse(api)).Host }
