package prompt

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"strings"
)

// Line asks the person at the terminal a question. The end of input is an empty answer.
func Line(ctx context.Context, question string) (string, error) {
	fmt.Fprint(os.Stderr, question+": ")
	answer := make(chan string, 1)
	go func() {
		lines := bufio.NewScanner(os.Stdin)
		lines.Scan()
		answer <- strings.TrimSpace(lines.Text())
	}()
	select {
	case line := <-answer:
		return line, nil
	case <-ctx.Done(): // Ctrl-C does not end the read.
		fmt.Fprintln(os.Stderr)
		return "", ctx.Err()
	}
}
