package batch

import (
	"io"
	"strings"
	"sync"
	"testing"

	"github.com/creack/pty"
)

func sendRows(out io.Writer, rows int) {
	progress := newProgress(out, "Sending", rows)
	defer progress.end()
	var senders sync.WaitGroup
	for range rows {
		senders.Go(progress.step)
	}
	senders.Wait()
}

func TestATerminalGetsABar(t *testing.T) {
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	go func() {
		sendRows(terminal, 40)
		_ = terminal.Close()
	}()

	drawn, _ := io.ReadAll(screen) // On Linux a closed terminal ends in EIO, not EOF.
	for _, want := range []string{"\rSending   0% |", "\rSending 100% |", "(40/40)"} {
		if !strings.Contains(string(drawn), want) {
			t.Errorf("no %q in %q", want, drawn)
		}
	}
	if !strings.HasSuffix(string(drawn), "\n") {
		t.Errorf("the summary would share the bar's line: %q", drawn)
	}
}

func TestALogGetsPlainLines(t *testing.T) {
	var log strings.Builder
	sendRows(&log, 40)
	if got := log.String(); !strings.HasSuffix(got, "Sending: 40 of 40\n") || strings.ContainsAny(got, "\r\x1b") {
		t.Errorf("the log got %q", got)
	}
}
