package trigger

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/watcher"
)

func TestNextRun(t *testing.T) {
	const day, hourly = 24 * time.Hour, interval(time.Hour)
	daily, _ := parseCron("0 6 * * *")
	due := time.Date(2030, 1, 10, 6, 0, 0, 0, time.UTC)
	for name, c := range map[string]struct {
		trigger
		// The run is made at ran, and the clock then says now. All count from when it was due.
		ran, now, want time.Duration
	}{
		"late":                       {trigger{schedule: hourly}, time.Minute, time.Minute, time.Hour},
		"runs were missed":           {trigger{schedule: hourly}, 150 * time.Minute, 150 * time.Minute, 210 * time.Minute},
		"days were missed":           {trigger{schedule: daily}, 3*day + time.Hour, 3*day + time.Hour, 4 * day},
		"set back to before the run": {trigger{schedule: daily}, 0, -time.Second, day},
		"set back by days":           {trigger{schedule: daily}, 0, -3*day - time.Hour, -3 * day},
		"set back by many intervals": {trigger{schedule: hourly}, 0, -day, -day + time.Hour},
	} {
		p := c.updated(progress{NextRun: c.nextRun(due, due.Add(c.ran))}, watcher.Position{}, due.Add(c.now))
		if got := p.NextRun.Sub(due); got != c.want {
			t.Errorf("%s: the next run is after %s; want %s", name, got, c.want)
		}
	}
}

func TestFits(t *testing.T) {
	for pair, want := range map[string]bool{
		"uint8, uint256": true, "uint256, uint8": false, "uint8, int16": true, "uint8, int8": false, "int8, uint256": false,
		"address, uint160": false, "bytes4, bytes32": false, "string, bytes": false, "string, string": true,
		"uint8[], uint16[]": true, "uint8[], uint8[2]": false,
		"(uint8 a, bool b)[], (uint8 a, bool b)[]": true,
		"(uint8 a, bool b)[], (uint8 x, bool y)[]": false,
		"(uint8, bool)[], (uint8 a, bool b)[]":     false,
		"(uint8 a, bool b)[], (uint8 b, bool a)[]": false,
	} {
		f, err := solidity.Structs{}.ParseSignature("f(" + pair + ")")
		if err != nil || fits(f.Params[0].Type, f.Params[1].Type) != want {
			t.Errorf("%s: want %t (%v)", pair, want, err)
		}
	}
}

func TestTextThatLostBytesIsNotPassedOn(t *testing.T) {
	m, text := mapping{{to: []string{"args", "id"}, from: []string{"id"}}}, solidity.Type{Kind: solidity.String}
	for id, want := range map[string]bool{"é": true, "a\xffb": false} {
		if _, err := m.request(canon.Object{"id": text.ToJSON(solidity.Value{Bytes: []byte(id)})}); (err == nil) != want {
			t.Errorf("%q: got %v", id, err)
		}
	}
}
