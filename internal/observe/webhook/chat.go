package webhook

import (
	"encoding/json"
	"net/url"
	"regexp"
	"strings"
	"time"
)

// Format is a chat service's, or empty for Standard Webhooks.
type Format string

// The chat services.
const (
	Slack    Format = "slack"
	Discord  Format = "discord"
	Telegram Format = "telegram"
)

// service is what a chat service's documents ask of a sender.
type service struct {
	// longest is in bytes, which are never fewer than the characters that a service counts.
	longest int
	// interval keeps to its rate: one a second, 30 a minute in a channel, and 20 a minute in a group.
	interval time.Duration
	escape   *strings.Replacer
}

var services = map[Format]service{
	Slack:    {3000, time.Second, strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")},
	Discord:  {2000, 2 * time.Second, strings.NewReplacer(strings.Fields(`\ \\ * \* _ \_ ~ \~ | \| < \< > \> [ \[ ] \] # \# ` + "` \\`")...)},
	Telegram: {4096, 3 * time.Second, strings.NewReplacer()},
}

// Known reports whether there is such a format.
func (f Format) Known() bool { return f == "" || services[f].longest > 0 }

var (
	unprintable = regexp.MustCompile(`[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]`)
	// linkable is where the services would find a link, a command, a tag or an emoji in plain text.
	// Times and amounts are left whole, so that they can be copied.
	linkable = regexp.MustCompile(`[.:/#$][\pL_+-]|[/#]\d|\.\d+\.\d`)
)

// asText keeps anybody's words from becoming markup, a mention or a link.
func (s service) asText(words string) string {
	words = strings.ReplaceAll(unprintable.ReplaceAllString(words, " "), "@", "＠")
	return s.escape.Replace(linkable.ReplaceAllStringFunc(words, func(found string) string { return found[:1] + "\u200b" + found[1:] }))
}

// chatBody returns a request that shows text as it is, with no preview of a link.
func chatBody(format Format, to *url.URL, text string) []byte {
	type object map[string]any
	const suppressEmbeds = 4
	body := map[Format]object{
		Slack:    {"text": text, "mrkdwn": false, "unfurl_links": false},
		Discord:  {"content": text, "allowed_mentions": object{"parse": []string{}}, "flags": suppressEmbeds},
		Telegram: {"text": text, "chat_id": to.Query().Get("chat_id"), "link_preview_options": object{"is_disabled": true}},
	}[format]
	encoded, _ := json.Marshal(body) // These always encode.
	return encoded
}

// waitInBody returns the wait that Discord or Telegram asks for with a 429, or 0.
func waitInBody(body []byte) time.Duration {
	var asked struct {
		Seconds    float64 `json:"retry_after"`
		Parameters struct {
			Seconds float64 `json:"retry_after"`
		} `json:"parameters"`
	}
	_ = json.Unmarshal(body, &asked) // Any other body asks for none.
	return time.Duration(min(max(asked.Seconds, asked.Parameters.Seconds), time.Hour.Seconds()) * float64(time.Second))
}
