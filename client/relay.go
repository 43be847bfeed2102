package client

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
)

// Signed is an EIP-712 payload and its signature. As JSON it is {type, payload, signature}.
type Signed struct {
	Payload Payload
	// Signature is hex, with 0x.
	Signature string
}

// Relay submits a payload that somebody else has signed, and pays its gas.
func (c *Client) Relay(ctx context.Context, signed Signed, options *SubmitOptions) (Accepted, error) {
	return c.submit(ctx, "/v1/relay", signed, options)
}

type signedJSON[P any] struct {
	Type      string `json:"type"`
	Payload   P      `json:"payload"`
	Signature string `json:"signature"`
}

// MarshalJSON implements [json.Marshaler].
func (s Signed) MarshalJSON() ([]byte, error) {
	if s.Payload == nil {
		return nil, errors.New("there is no payload")
	}
	return json.Marshal(signedJSON[Payload]{s.Payload.typeName(), s.Payload, s.Signature})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (s *Signed) UnmarshalJSON(data []byte) error {
	var signed signedJSON[json.RawMessage]
	if err := json.Unmarshal(data, &signed); err != nil {
		return err
	}
	for _, payload := range []Payload{
		new(RiskPayload), new(RiskPayloadV2), new(RiskPayloadV2ByKey), new(Attestation), new(SubjectAttestation), new(UwuAttestation),
	} {
		if payload.typeName() == signed.Type {
			*s = Signed{payload, signed.Signature}
			return json.Unmarshal(signed.Payload, payload)
		}
	}
	return fmt.Errorf("%q is not a known type of payload", signed.Type)
}
