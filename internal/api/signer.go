package api

import (
	"encoding/json"
	"net/http"
	"strings"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/rs/cors"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// preflightSeconds is how long a browser may remember that its origin is allowed.
const preflightSeconds = 600

// Signer configures the routes that the OCX web app asks for payloads, with no token.
type Signer struct {
	Public  bool
	ChainID uint64
	// Origins are the web pages that may read the answers.
	Origins []string
}

// registerSigner adds the signer's routes. They alone get CORS, since no other is meant for a stranger's page.
func (s *server) registerSigner(mux *http.ServeMux) {
	for pattern, route := range map[string]handler{
		"GET /health":                          s.signerHealth,
		"POST /risk/evaluate-and-sign":         s.signFor("user", ocx.V2),
		"POST /risk/evaluate-subject-and-sign": s.signFor("subjectId", ocx.V2),
		"POST /risk/sign":                      s.signFor("user", ocx.V1),
	} {
		method, path, _ := strings.Cut(pattern, " ")
		serve := s.open(askingNode(route))
		if len(s.Signer.Origins) > 0 { // to the library, an empty list means everybody
			serve = cors.New(cors.Options{
				AllowedOrigins: s.Signer.Origins, AllowedMethods: []string{method},
				ExposedHeaders: []string{"Retry-After"}, MaxAge: preflightSeconds,
			}).Handler(serve)
			mux.Handle("OPTIONS "+path, preflightOnly(serve))
		}
		mux.Handle(pattern, serve)
	}
}

// preflightOnly keeps an OPTIONS request that is no preflight from passing for the route's own method.
func preflightOnly(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Access-Control-Request-Method") == "" {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (s *server) signerHealth(w http.ResponseWriter, _ *http.Request) error {
	return respond(w, struct {
		OK         bool   `json:"ok"`
		ChainID    uint64 `json:"chainId"`
		Configured bool   `json:"configured"`
	}{true, s.Signer.ChainID, s.Credit != nil && s.Credit.Key != nil}, nil)
}

func (s *server) signFor(member string, version ocx.Version) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if s.Credit == nil {
			return errNoCredit
		}
		subject, err := readSignerSubject(w, r, member)
		if err != nil {
			return err
		}
		if err := s.Strangers.Take(r.Context()); err != nil {
			return problem(http.StatusTooManyRequests, "RATE_LIMITED", "too many requests without a token; try again in a moment")
		}
		issued, err := s.Credit.Issue(r.Context(), subject, version)
		if err != nil {
			return err
		}
		answer := struct {
			Payload   map[string]string `json:"payload"`
			Signature hexutil.Bytes     `json:"signature"`
			Debug     *credit.Grounds   `json:"debug,omitempty"`
		}{Signature: issued.Signature}
		if version == ocx.V2 {
			answer.Debug = &issued.Grounds
		}
		answer.Payload, err = membersAsText(issued.Payload())
		return respond(w, answer, err)
	}
}

// readSignerSubject passes over the other members: the web app sends a score, which we never sign.
func readSignerSubject(w http.ResponseWriter, r *http.Request, member string) (ocx.Subject, error) {
	body, err := readBody(w, r)
	if err != nil {
		return ocx.Subject{}, err
	}
	var members map[string]json.RawMessage
	if json.Unmarshal(httpjson.WithoutBOM(body), &members) != nil {
		return ocx.Subject{}, field.Errorf(field.Body, "must be a JSON object")
	}
	var text string
	if json.Unmarshal(members[member], &text) != nil {
		return ocx.Subject{}, field.Errorf(member, "is required, as a string")
	}
	subject, err := ocx.ParseSubject(text)
	switch wantWallet := member == "user"; {
	case err != nil:
		return ocx.Subject{}, field.Errorf(member, "%v", err)
	case wantWallet && !subject.IsWallet():
		return ocx.Subject{}, field.Errorf(member, "must be a wallet's address, of 20 bytes")
	case !wantWallet && subject.IsWallet():
		return ocx.Subject{}, field.Errorf(member, "must be a subject's id, of 32 bytes")
	}
	return subject, nil
}

// membersAsText writes every integer as a string, as the web app expects.
func membersAsText(payload json.Marshaler) (map[string]string, error) {
	var members map[string]json.RawMessage
	whole, err := payload.MarshalJSON()
	if err == nil {
		err = json.Unmarshal(whole, &members)
	}
	texts := map[string]string{}
	for name, value := range members {
		texts[name] = strings.Trim(string(value), `"`)
	}
	return texts, err
}
