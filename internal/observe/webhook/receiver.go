package webhook

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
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
	queue  queue
	target *outbound.Target
	sign   func(id string, at time.Time, body []byte) (string, error)
	flaws  []Flaw
	filter Filter
	// format is set for a chat. Its messages link to console, unless that is empty.
	format  Format
	console string
	url     *url.URL
}

// OpenReceiver reads a receiver's secrets; a relative path starts at dir. The
// queue belongs to the URL as it is written, so a reference keeps its messages
// when the URL behind it changes.
func OpenReceiver(written secret.URL, key secret.Ref, filter Filter, dir string) (Receiver, error) {
	r, err := open(written, filter, dir)
	if err != nil {
		return Receiver{}, err
	}
	raw, portable, err := readKey(key, dir)
	if err != nil {
		return Receiver{}, fmt.Errorf("secret: %w", err)
	}
	signer, err := standardwebhooks.NewWebhookRaw(raw)
	if err != nil {
		return Receiver{}, fmt.Errorf("secret: %w; %s", err, keyAdvice)
	}
	r.sign, r.flaws = signer.Sign, flawsOf(raw, portable)
	return r, nil
}

// OpenChat is [OpenReceiver] for a chat service, which gets only alerts. Its URL is its secret.
func OpenChat(written secret.URL, format Format, console string, filter Filter, dir string) (Receiver, error) {
	if filter == nil {
		filter = Filter{"alert.*"}
	}
	r, err := open(written, filter, dir)
	if r.format, r.console = format, console; err == nil && format == Telegram && !r.url.Query().Has("chat_id") {
		r.flaws = []Flaw{{"the webhook's URL names no Telegram chat", "end it with /sendMessage?chat_id=ID"}}
	}
	return r, err
}

func open(written secret.URL, filter Filter, dir string) (Receiver, error) {
	address, err := written.Read(dir)
	if err != nil {
		return Receiver{}, fmt.Errorf("url: %w", err)
	}
	name := sha256.Sum256([]byte(written))
	return Receiver{queue: queue(name[:]), url: address, target: outbound.New(address, timeout), filter: filter}, nil
}

// readKey decodes base64 with or without the prefix, as the convention's libraries do. Other text is
// the key itself. The secret is portable if it is canonical base64 on one line, which they all read.
func readKey(ref secret.Ref, dir string) (key []byte, portable bool, err error) {
	text, err := ref.Read(dir)
	if err != nil {
		return nil, false, err
	}
	encoded, prefixed := strings.CutPrefix(text, keyPrefix)
	switch key, err := base64.StdEncoding.DecodeString(encoded); {
	case err == nil:
		return key, base64.StdEncoding.EncodeToString(key) == encoded, nil
	case prefixed:
		return nil, false, errors.New("what follows " + keyPrefix + " is not base64; " + keyAdvice)
	}
	return []byte(text), false, nil
}

// Flaw is something wrong with a secret that works all the same.
type Flaw struct{ Message, Fix string }

// Flaws returns those of the receiver's secret.
func (r Receiver) Flaws() []Flaw { return r.flaws }

func flawsOf(key []byte, portable bool) (flaws []Flaw) {
	if !portable {
		flaws = append(flaws, Flaw{
			"the webhook's secret is not padded base64 on one line, so Standard Webhooks libraries may refuse it or read another key from it",
			"give both sides a new one; " + keyAdvice,
		})
	}
	if len(key) < minKeyBytes {
		flaws = append(flaws, Flaw{"the webhook's secret is short enough to guess", keyAdvice})
	}
	return flaws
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
	return r.send(ctx, header, body)
}

func (r Receiver) say(ctx context.Context, text string) (outbound.Reply, error) {
	return r.send(ctx, http.Header{}, chatBody(r.format, r.url, text))
}

func (r Receiver) send(ctx context.Context, header http.Header, body []byte) (outbound.Reply, error) {
	reply, err := r.target.Post(ctx, header, body)
	if err != nil {
		return reply, err
	}
	return reply, reply.Err()
}

// Trial is how a receiver took a trial message. It leaves out the answer's body, which may repeat the URL.
type Trial struct {
	Origin string `json:"url"`
	OK     bool   `json:"ok"`
	Answer string `json:"answer"`
}

// Try sends a message that tells of nothing.
func (r Receiver) Try(ctx context.Context) Trial {
	defer r.target.Close()
	var (
		reply outbound.Reply
		err   error
	)
	if r.format != "" {
		reply, err = r.say(ctx, "This is a trial: sigrelay's alerts will come here."+r.link("/alerts"))
	} else {
		body, _ := json.Marshal(payload{Type: "webhook.test", Timestamp: time.Now().UTC(), Data: struct{}{}}) // It always encodes.
		reply, err = r.post(ctx, newMessage("msg_"+rand.Text(), body))
	}
	if err != nil {
		return Trial{r.target.String(), false, err.Error()}
	}
	return Trial{r.target.String(), true, fmt.Sprintf("HTTP %d %s", reply.Status, http.StatusText(reply.Status))}
}
