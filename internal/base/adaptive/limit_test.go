package adaptive

import (
	"testing"
	"time"
)

func TestLimit(t *testing.T) {
	var now time.Time
	type step func(*Limit[int])
	halve := func(size int) step { return func(l *Limit[int]) { l.Halve(size) } }
	cut := func(size int) step { return func(l *Limit[int]) { l.Cut(size) } }
	serve := func(size int) step { return func(l *Limit[int]) { l.Succeeded(size) } }
	wait := func(d time.Duration) step { return func(*Limit[int]) { now = now.Add(d) } }
	grow := (*Limit[int]).Grow

	for name, c := range map[string]struct {
		steps []step
		want  int
	}{
		"a refusal halves what was asked":          {[]step{halve(20)}, 10},
		"or the limit, if that is less":            {[]step{halve(500)}, 20},
		"never below one":                          {[]step{halve(1)}, 1},
		"a cut never raises":                       {[]step{cut(10), cut(30)}, 10},
		"with no cut, one full request doubles":    {[]step{serve(40)}, 80},
		"never above the ceiling":                  {[]step{serve(40), serve(80), serve(100)}, 100},
		"a smaller request proves nothing":         {[]step{serve(39)}, 40},
		"after a cut, three are too few":           {[]step{cut(10), serve(10), serve(20)}, 10},
		"and four are enough":                      {[]step{cut(10), serve(10), serve(30)}, 20},
		"after a relapse, fifteen are too few":     {[]step{cut(10), serve(40), halve(20), serve(150)}, 10},
		"and sixteen are enough":                   {[]step{cut(10), serve(40), halve(20), serve(160)}, 20},
		"a deeper cut forgets the relapses":        {[]step{cut(10), serve(40), halve(20), cut(5), serve(20)}, 10},
		"a run of cuts is no relapse":              {[]step{halve(40), halve(20), serve(40)}, 20},
		"once a doubling passes, each one doubles": {[]step{cut(10), serve(40), serve(20), serve(40)}, 80},
		"Grow does not wait":                       {[]step{cut(10), grow}, 20},
		"a cut stands for a period":                {[]step{wait(time.Hour), cut(10), wait(59 * time.Second)}, 10},
		"and then doubles with each":               {[]step{cut(10), wait(150 * time.Second)}, 40},
	} {
		limit := New(40, 100).Fading(time.Minute, func() time.Time { return now })
		for _, step := range c.steps {
			step(limit)
		}
		if got := limit.Size(); got != c.want {
			t.Errorf("%s: the limit is %d; want %d", name, got, c.want)
		}
	}
}

func TestRefusedSizeIsTriedLessAndLessOften(t *testing.T) {
	const served, ceiling = 7, 100_000
	limit, refusals := New(served, ceiling), 0
	fill := func() { limit.Succeeded(max(63, limit.Size())) }
	for range 100 {
		if limit.Size() > served {
			refusals++
			limit.Halve(limit.Size())
		}
		fill()
	}
	if refusals != 7 {
		t.Errorf("%d refusals in 100 rounds; want 7", refusals)
	}
	for range 45 {
		fill()
	}
	if got := limit.Size(); got != ceiling {
		t.Errorf("once the server takes any size, the limit grows only to %d", got)
	}
}
