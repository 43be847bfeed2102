package remote

import "encoding/json"

// Fields is a request's body as a person typed it, for [client.Client.SubmitJSON]. The daemon
// then names a bad value in its own words, and knows a repeat under an idempotency key
// whichever release sent the first. An empty field is absent.
type Fields map[string]string

// JSON returns the body.
func (f Fields) JSON() json.RawMessage { return f.WithLists(nil) }

// WithLists returns the body, with these lists besides.
func (f Fields) WithLists(lists map[string][]string) json.RawMessage {
	body := map[string]any{}
	for name, text := range f {
		if text != "" {
			body[name] = text
		}
	}
	for name, list := range lists {
		if len(list) > 0 {
			body[name] = list
		}
	}
	encoded, _ := json.Marshal(body) // Strings always encode.
	return encoded
}
