package ope

import (
	"crypto/ed25519"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

// MaxSkew is how far an envelope's time may be from the gateway's.
const MaxSkew = 300 * time.Second

// The ways in which a well-formed envelope fails.
var (
	ErrCID           = errors.New("cid is not the CID of the payload's canonical JSON")
	ErrSignature     = errors.New(`the signature is not the sender's over "cid|trace_id|ts"`)
	ErrUnknownSender = errors.New("the sender's key is not among the gateway's senders")
	ErrSkew          = errors.New("ts is more than 300 seconds from the gateway's clock")
)

// Envelope is a well-formed envelope that nobody has authenticated yet.
type Envelope struct {
	traceID   string
	timestamp string // As sent, since that is what was signed.
	sentAt    time.Time
	payload   canon.Object
	cid       string            // Empty if the sender gave none.
	key       ed25519.PublicKey // Nil if the sender gave none.
	signature string
	forward   bool
}

// WantsForwarding reports whether the envelope has a forward_url, which the
// reference gateway would pass the payload on to.
func (e *Envelope) WantsForwarding() bool { return e.forward }

// Message is the signed part of an envelope, once it is authenticated.
type Message struct {
	Sender  ed25519.PublicKey
	TraceID string
	SentAt  time.Time
	Payload canon.Object
	// CID is what the sender signed: the hash of Payload in Form.
	CID  CID
	Form canon.Form
	// ID is the same for every copy of this message, however it is spelt.
	ID [sha256.Size]byte
}

// Seal returns the JSON of an envelope that carries payload.
func (s *Signer) Seal(traceID string, at time.Time, payload canon.Object) []byte {
	const jsonType = canon.String("application/json")
	cid, timestamp := CIDOf(payload), formatTime(at)
	return canon.UTF8.Encode(canon.Object{
		"trace_id":     canon.String(traceID),
		"ts":           canon.String(timestamp),
		"sender":       canon.Object{"kid": canon.String(s.kid.String()), "jwk": jwk(s.kid.String(), s.public)},
		"payload":      payload,
		"payload_type": jsonType,
		"target_type":  jsonType,
		"cid":          canon.String(cid.String()),
		"signature":    canon.String(s.SignContent(cid, traceID, timestamp)),
	})
}

// ParseEnvelope checks an envelope's shape. It ignores unknown members.
func ParseEnvelope(body []byte) (*Envelope, error) {
	object, err := canon.ParseObject(body)
	if err != nil {
		return nil, err
	}
	if err := requireStrings(object, "trace_id", "ts", "payload_type", "target_type", "signature"); err != nil {
		return nil, err
	}
	e := Envelope{forward: object.Has("forward_url") && object["forward_url"] != canon.String("")}
	e.signature, _ = object.Text("signature")
	e.traceID, _ = object.Text("trace_id")
	if !ValidTraceID(e.traceID) {
		return nil, errors.New("trace_id must be 1 to 128 ASCII characters without spaces, such as a UUID")
	}
	e.timestamp, _ = object.Text("ts")
	if e.sentAt, err = time.Parse(time.RFC3339, e.timestamp); err != nil {
		return nil, errors.New("ts must be an RFC 3339 time with an offset, such as 2025-08-22T04:18:05+00:00")
	}
	var ok bool
	if e.payload, ok = object["payload"].(canon.Object); !ok {
		return nil, errors.New("payload must be an object")
	}
	if e.cid, ok = object.Text("cid"); !ok && object.Has("cid") {
		return nil, errors.New("cid must be a string")
	}
	if e.key, err = readSender(object["sender"]); err != nil {
		return nil, err
	}
	return &e, nil
}

var traceIDPattern = regexp.MustCompile(`^[!-~]{1,128}$`)

// ValidTraceID reports whether id can travel in a header and in a URL's path.
func ValidTraceID(id string) bool {
	return traceIDPattern.MatchString(id) && strings.Trim(id, "./") != ""
}

func requireStrings(object canon.Object, names ...string) error {
	for _, name := range names {
		if _, ok := object.Text(name); !ok {
			return fmt.Errorf("%s is required, as a string", name)
		}
	}
	return nil
}

func readSender(value canon.Value) (ed25519.PublicKey, error) {
	sender, ok := value.(canon.Object)
	if !ok {
		return nil, errors.New("sender must be an object with kid and jwk")
	}
	if !sender.Has("jwk") {
		return nil, nil
	}
	object, _ := sender["jwk"].(canon.Object)
	key, err := readJWK(object)
	if err != nil {
		return nil, fmt.Errorf("sender.jwk: %w", err)
	}
	return key, nil
}

// Open authenticates the envelope as a recent one from one of senders. The
// inline key only says which of them to try.
func (e *Envelope) Open(senders []ed25519.PublicKey, now time.Time) (Message, error) {
	spellings := e.spellings()
	if len(spellings) == 0 {
		return Message{}, ErrCID
	}
	failure := ErrUnknownSender
	for _, sender := range senders {
		if e.key != nil && !e.key.Equal(sender) {
			continue
		}
		if message, ok := e.signedBy(sender, spellings); ok {
			if now.Sub(e.sentAt).Abs() > MaxSkew {
				return Message{}, ErrSkew
			}
			return message, nil
		}
		if e.key != nil {
			failure = ErrSignature
		}
	}
	return Message{}, failure
}

// spelling is one way in which a sender may have hashed the payload.
type spelling struct {
	form canon.Form
	cid  CID
}

// spellings returns those that agree with the envelope's cid. JavaScript
// clients cannot spell floats as Python does, so their own spelling counts too.
func (e *Envelope) spellings() []spelling {
	var found []spelling
	for _, form := range []canon.Form{canon.UTF8, canon.NumbersAsWritten} {
		cid := CID(sha256.Sum256(form.Encode(e.payload)))
		repeated := len(found) > 0 && found[0].cid == cid
		if !repeated && (e.cid == "" || e.cid == cid.String()) {
			found = append(found, spelling{form, cid})
		}
	}
	return found
}

func (e *Envelope) signedBy(sender ed25519.PublicKey, spellings []spelling) (Message, bool) {
	for _, s := range spellings {
		signed := signingString(s.cid, e.traceID, e.timestamp)
		if verifies(sender, signed, e.signature) {
			return Message{
				Sender: sender, TraceID: e.traceID, SentAt: e.sentAt, Payload: e.payload,
				CID: s.cid, Form: s.form, ID: sha256.Sum256(append(signed, sender...)),
			}, true
		}
	}
	return Message{}, false
}

func verifies(key ed25519.PublicKey, message []byte, signature string) bool {
	return ed25519.Verify(key, message, decodeBase64(signature, ed25519.SignatureSize))
}
