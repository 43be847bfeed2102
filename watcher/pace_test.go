package watcher

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestLooksGatherAroundTheTimeThatABlockIsDue(t *testing.T) {
	for blockTime, want := range map[time.Duration]string{
		2 * time.Second:  "1.5? 2 2.5 3.5 4.5 5.5",
		12 * time.Second: "6? 11.5? 12 12.5 13.5 14.5",
		20 * time.Second: "6? 12? 18? 19.5? 20 20.5",
	} {
		var looks []string
		began := time.Now()
		for last, probe := began, false; len(looks) < 6; {
			last, probe = nextLook(last, began.Add(blockTime), time.Second)
			looks = append(looks, fmt.Sprint(last.Sub(began).Seconds())+map[bool]string{true: "?"}[probe])
		}
		if got := strings.Join(looks, " "); got != want {
			t.Errorf("with %v blocks: got %s; want %s", blockTime, got, want)
		}
	}
}
