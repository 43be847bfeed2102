package config

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
)

// Webhook is one of [[webhooks]].
type Webhook struct {
	URL    secret.URL
	Secret secret.Ref
	Events webhook.Filter
}

// OpenWebhooks reads the secrets of every webhook, and reports all that fail.
func (c *Config) OpenWebhooks() ([]webhook.Receiver, error) {
	receivers, faults := make([]webhook.Receiver, len(c.Webhooks)), []error{}
	for i, hook := range c.Webhooks {
		var err error
		if receivers[i], err = webhook.OpenReceiver(hook.URL, hook.Secret, hook.Events, c.Dir); err != nil {
			faults = append(faults, fmt.Errorf("%s.%w", indexed("webhooks", i), err))
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return receivers, nil
}

func readWebhooks(entries []*table) []Webhook {
	var hooks []Webhook
	for _, entry := range entries {
		url := entry.get("url").required(`url = "https://example.com/hook"`)
		hook := Webhook{
			URL:    secret.URL(url.checked(func(text string) error { return secret.URL(text).Validate() })),
			Secret: entry.get("secret").required(`secret = "env:HOOK_SECRET"`).secret(),
			Events: readEvents(entry.get("events")),
		}
		if hook.URL != "" && slices.ContainsFunc(hooks, func(h Webhook) bool { return h.URL == hook.URL }) {
			url.fail("an earlier webhook has this URL; list it once, with all its events")
		}
		hooks = append(hooks, hook)
	}
	return hooks
}

func readEvents(s setting) webhook.Filter {
	if list, isList := s.value.([]any); isList && len(list) == 0 {
		s.fail("is empty; name the events to send, or remove it to send all")
	}
	var filter webhook.Filter
	for _, entry := range s.list() {
		if err := webhook.ValidatePattern(entry.word()); err != nil {
			entry.fail("%v", err)
		}
		filter = append(filter, entry.word())
	}
	return filter
}
