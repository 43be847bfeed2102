package rig

import (
	"strings"
	"sync"
)

// logBuffer can be read while a daemon writes to it.
type logBuffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

// from returns the whole lines after an offset.
func (b *logBuffer) from(offset int) string {
	text := b.String()[offset:]
	return text[:strings.LastIndexByte(text, '\n')+1]
}

func (b *logBuffer) tail(count int) string {
	lines := strings.SplitAfter(b.String(), "\n")
	return strings.Join(lines[max(0, len(lines)-count):], "")
}
