package trigger

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action"
	"github.com/sigrelay/sigrelay/internal/flow/watch"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// trigger is one of [[triggers]].
type trigger struct {
	name, action, topic string
	// source says what starts it, as the config has it: a watch, or else a schedule.
	source   string
	feed     watch.Feed
	event    solidity.Signature
	wants    func(watch.Event, canon.Object) bool
	schedule cron.Schedule
	fields   mapping
	// onlyIf is nil if it is not set.
	onlyIf *solidity.Signature
}

// interval is a schedule. That of package cron rounds to whole seconds.
type interval time.Duration

func (i interval) Next(after time.Time) time.Time { return after.Add(time.Duration(i)) }

func link(root *settings.Table, earlier []flow.Settings) flow.Settings {
	var o options
	actions, taken := flow.Find[action.Options](earlier), map[string]bool{}
	for i, entry := range root.Tables("triggers") {
		name, starts := entry.Get("name").Required(`name = "forward-deposits"`), entry.Get("action").Required(`action = "payout"`)
		t := &trigger{name: name.Text(""), action: starts.Text(""), topic: settings.Indexed("triggers", i), onlyIf: readView(entry.Get("only_if"))}
		if _, err := action.ParseName(t.name); err != nil {
			name.Fail("%v", err)
		} else if taken[t.name] {
			name.Fail("an earlier trigger has this name; give each its own")
		}
		taken[t.name], o.triggers = true, append(o.triggers, t)

		switch a, sound := actions.Named(t.action), t.readSource(entry, earlier); {
		case a == nil:
			starts.Fail("is not the name of one of [[actions]]")
		case a.MaxPerHour == 0:
			starts.Fail("has no max_per_hour, so nothing would bound what the trigger spends; set it in the action")
		case a.Recipe != nil && a.Recipe.Coin && t.onlyIf != nil:
			entry.Get("only_if").Fail("needs an action with a contract")
		case a.Recipe != nil && sound:
			t.fields = readMapping(entry, a, t.event)
			continue
		}
		entry.SkipRest()
	}
	return o
}

// readSource reports whether the fields can be read against it.
func (t *trigger) readSource(entry *settings.Table, earlier []flow.Settings) (sound bool) {
	var set []settings.Setting
	if s := entry.Get("every"); !s.Absent() {
		every := s.Duration(time.Hour)
		if every < time.Second {
			s.Fail("must be at least 1s")
		}
		set, t.source, t.schedule, sound = append(set, s), "every "+s.Text(""), interval(every), true
	}
	if s := entry.Get("cron"); !s.Absent() {
		var err error
		if t.schedule, err = parseCron(s.Text("")); err != nil {
			s.Fail(`%v; write minute, hour, day, month and weekday, such as "0 6 * * *"`, err)
		}
		set, t.source, sound = append(set, s), "cron "+s.Text(""), true
	}
	if s := entry.Get("watch"); !s.Absent() {
		t.feed, t.wants = watch.FeedOf(t.name), watch.Wants(earlier, s.Text(""))
		if t.event, sound = t.feed.Attach(earlier, s.Text("")); !sound {
			s.Fail("is not the name of one of [[watches]]")
		}
		set, t.source = append(set, s), "watch "+s.Text("")
	}
	if len(set) == 0 {
		entry.Get("watch").Fail(`is required, unless the trigger has every = "1h" or cron = "0 6 * * *"`)
	} else if len(set) > 1 {
		set[1].Fail("cannot go with %s; give a trigger one of watch, every and cron", set[0].Path())
	}
	return sound
}

func parseCron(text string) (cron.Schedule, error) {
	if strings.Contains(text, "TZ=") {
		return nil, errors.New("is always in UTC")
	}
	schedule, err := cron.ParseStandard("TZ=UTC " + text)
	if err != nil {
		return nil, fmt.Errorf("is not a schedule (%w)", err)
	}
	if schedule.Next(time.Now()).IsZero() {
		return nil, errors.New("names a day that never comes")
	}
	return schedule, nil
}

func readView(s settings.Setting) *solidity.Signature {
	if s.Absent() {
		return nil
	}
	view, err := solidity.Structs{}.ParseSignature(s.Text(""))
	switch {
	case err != nil:
		s.Fail("%v", err)
	case len(view.Returns) == 0 || view.Returns[0].Type.Kind != solidity.Bool:
		s.Fail(`must return a bool first, as in "due() returns (bool)"`)
	}
	for _, param := range view.Params {
		if param.Constant == nil {
			s.Fail(`must give each argument a value, as in "due(uint256 id = 7) returns (bool)"`)
		}
	}
	return &view
}
