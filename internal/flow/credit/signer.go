package credit

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// signerRoutes are those that the OCX web app asks for payloads, with no token.
func (f *Flow) signerRoutes() []flow.Route {
	return []flow.Route{
		{Pattern: "GET /health", Answer: flow.JSON(f.signerHealth)},
		{Pattern: "POST /risk/evaluate-and-sign", TakesBody: true, Answer: flow.AskingNode(f.signFor("user", ocx.V2))},
		{Pattern: "POST /risk/evaluate-subject-and-sign", TakesBody: true, Answer: flow.AskingNode(f.signFor("subjectId", ocx.V2))},
		{Pattern: "POST /risk/sign", TakesBody: true, Answer: flow.AskingNode(f.signFor("user", ocx.V1))},
	}
}

type signerHealth struct {
	OK         bool   `json:"ok"`
	ChainID    uint64 `json:"chainId"`
	Configured bool   `json:"configured"`
}

func (f *Flow) signerHealth(context.Context, flow.Request) (signerHealth, error) {
	return signerHealth{true, f.Chain.ChainID(), f.Needs() == "" && f.Key != nil}, nil
}

type signerAnswer struct {
	Payload   map[string]string `json:"payload"`
	Signature hexutil.Bytes     `json:"signature"`
	Debug     *Grounds          `json:"debug,omitempty"`
}

func (f *Flow) signFor(member string, version ocx.Version) func(context.Context, flow.Request) (signerAnswer, error) {
	return func(ctx context.Context, r flow.Request) (answer signerAnswer, _ error) {
		if needed := f.Needs(); needed != "" {
			return answer, flow.Needs(needed)
		}
		subject, err := readSignerSubject(r.Body, member)
		if err != nil {
			return answer, err
		}
		if err := f.Strangers.Take(ctx); err != nil {
			return answer, flow.Refuse(flow.TooOften, codeRateLimited, "too many requests without a token; try again in a moment")
		}
		issued, err := f.Issue(ctx, subject, version)
		if err != nil {
			return answer, err
		}
		if answer.Signature = issued.Signature; version == ocx.V2 {
			answer.Debug = &issued.Grounds
		}
		answer.Payload, err = membersAsText(issued.Payload())
		return answer, err
	}
}

// readSignerSubject ignores the other members: the web app sends a score, which we never sign.
func readSignerSubject(body canon.Object, member string) (ocx.Subject, error) {
	text, given := body.Text(member)
	if !given {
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
