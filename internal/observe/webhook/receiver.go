package webhook

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
	"github.com/sigrelay/sigrelay/internal/base/secret"
)

const (
	timeout = 15 * time.Second
	// minKeyBytes is the least that the convention asks for.
	minKeyBytes = 24
	keyPrefix   = "whsec_"
	keyAdvice   = `make one with: echo "whsec_$(openssl rand -base64 32)"`
)

// Receiver is where messages go.
type Receiver struct {
	queue   queue
	target  *outbound.Target
	sign    func(id string, at time.Time, body []byte) (string, error)
	weakKey bool
	filter  Filter
}

// OpenReceiver reads a receiver's secrets; a relative path starts at dir. The
// queue belongs to the URL as it is written, so a reference keeps its messages
// when the URL behind it changes.
func OpenReceiver(written secret.URL, key secret.Ref, filter Filter, dir string) (Receiver, error) {
	url, err := written.Read(dir)
	if err != nil {
		return Receiver{}, fmt.Errorf("url: %w", err)
	}
	raw, err := readKey(key, dir)
	if err != nil {
		return Receiver{}, fmt.Errorf("secret: %w", err)
	}
	signer, err := standardwebhooks.NewWebhookRaw(raw)
	if err != nil {
		return Receiver{}, fmt.Errorf("secret: %w; %s", err, keyAdvice)
	}
	name := sha256.Sum256([]byte(written))
	return Receiver{
		queue: queue(name[:]), target: outbound.New(url, timeout), filter: filter,
		sign: signer.Sign, weakKey: len(raw) < minKeyBytes,
	}, nil
}

// readKey decodes base64 with or without the prefix, as the convention's
// libraries do. Other text is the key itself.
func readKey(ref secret.Ref, dir string) ([]byte, error) {
	text, err := ref.Read(dir)
	if err != nil {
		return nil, err
	}
	encoded, prefixed := strings.CutPrefix(text, keyPrefix)
	switch key, err := base64.StdEncoding.DecodeString(encoded); {
	case err == nil:
		return key, nil
	case prefixed:
		return nil, errors.New("what follows " + keyPrefix + " is not base64; " + keyAdvice)
	}
	return []byte(text), nil
}

// post signs with the time of this attempt, since receivers refuse an old one.
func (r Receiver) post(ctx context.Context, m message) (outbound.Reply, error) {
	id, body := m.parts()
	now := time.Now()
	signature, err := r.sign(id, now, body)
	if err != nil {
		return outbound.Reply{}, err
	}
	header := http.Header{}
	header.Set(standardwebhooks.HeaderWebhookID, id)
	header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	header.Set(standardwebhooks.HeaderWebhookSignature, signature)
	reply, err := r.target.Post(ctx, header, body)
	if err != nil {
		return reply, err
	}
	return reply, reply.Err()
}
