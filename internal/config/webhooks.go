package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
)

// Webhook is one of [[webhooks]].
type Webhook struct {
	URL    secret.URL
	Secret secret.Ref
	Events webhook.Filter
	Format webhook.Format
}

// OpenWebhooks reads the secrets of every webhook, and reports all that fail.
func (c *Config) OpenWebhooks() ([]webhook.Receiver, error) {
	receivers, faults := make([]webhook.Receiver, len(c.Webhooks)), []error{}
	for i, hook := range c.Webhooks {
		var err error
		if hook.Format == "" {
			receivers[i], err = webhook.OpenReceiver(hook.URL, hook.Secret, hook.Events, c.Dir)
		} else {
			receivers[i], err = webhook.OpenChat(hook.URL, hook.Format, c.API.PublicURL, hook.Events, c.Dir)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s.%w", settings.Indexed("webhooks", i), err))
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return receivers, nil
}

func readWebhooks(entries []*settings.Table, known []webhook.Event) []Webhook {
	var hooks []Webhook
	for _, entry := range entries {
		url := entry.Get("url").Required(`url = "https://example.com/hook"`)
		hook := Webhook{
			URL:    secret.URL(url.Checked(func(text string) error { return secret.URL(text).Validate() })),
			Events: readEvents(entry.Get("events"), known), Format: webhook.Format(strings.ToLower(entry.Get("format").Text(""))),
		}
		switch key := entry.Get("secret"); {
		case !hook.Format.Known():
			entry.Get("format").Fail(`must be "slack", "discord" or "telegram"; leave it out for a receiver of your own`)
		case hook.Format == "":
			hook.Secret = key.Required(`secret = "env:HOOK_SECRET"`).Secret()
		case slices.ContainsFunc(hook.Events, func(pattern string) bool { return !strings.HasPrefix(pattern, "alert.") }):
			entry.Get("events").Fail("may name only alerts, since a chat gets nothing else")
		}
		if hook.URL != "" && slices.ContainsFunc(hooks, func(h Webhook) bool { return h.URL == hook.URL }) {
			url.Fail("an earlier webhook has this URL; list it once, with all its events")
		}
		hooks = append(hooks, hook)
	}
	return hooks
}

func readEvents(s settings.Setting, known []webhook.Event) webhook.Filter {
	if s.IsEmptyList() {
		s.Fail("is empty; name the events to send, or remove it to send all")
	}
	var filter webhook.Filter
	for _, entry := range s.List() {
		if err := webhook.ValidatePattern(entry.Word(), known); err != nil {
			entry.Fail("%v", err)
		}
		filter = append(filter, entry.Word())
	}
	return filter
}
