package batch

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const redrawEvery, logEvery = 100 * time.Millisecond, 5 * time.Second

// progress counts steps from many goroutines.
type progress struct {
	out   io.Writer
	doing string
	bar   *progressbar.ProgressBar // nil unless out is a terminal

	mu          sync.Mutex
	done, total int
	logged      time.Time
}

func newProgress(out io.Writer, doing string, total int) *progress {
	p := &progress{out: out, doing: doing, total: total, logged: time.Now()}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(doing),
			progressbar.OptionShowCount(), progressbar.OptionSetWidth(25), progressbar.OptionThrottle(redrawEvery),
			progressbar.OptionSetRenderBlankState(true))
	}
	return p
}

func (p *progress) step() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	switch {
	case p.bar != nil:
		_ = p.bar.Add(1) // A bar that cannot be drawn must not stop the import.
	case time.Since(p.logged) >= logEvery && p.done < p.total:
		p.log()
	}
}

func (p *progress) end() {
	if p.bar != nil {
		fmt.Fprintln(p.out)
	} else {
		p.log()
	}
}

func (p *progress) log() {
	p.logged = time.Now()
	fmt.Fprintf(p.out, "%s: %d of %d\n", p.doing, p.done, p.total)
}
