package preflight

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// faultLine takes apart "setting: what is wrong; what to do". Only the middle is always there.
var faultLine = regexp.MustCompile(`^(?:([a-z_]+[.\[][\w.\[\]]+):? )?(.*?)(?:; ([^;]*))?$`)

// Unopened returns a finding for each line of the error from opening a config's secrets.
func Unopened(err error) (findings []check.Finding) {
	for line := range strings.SplitSeq(err.Error(), "\n") {
		parts := faultLine.FindStringSubmatch(line)
		topic := cmp.Or(parts[1], "secrets")
		findings = append(findings, check.Finding{Level: check.Fatal, Topic: topic, Message: parts[2], Fix: cmp.Or(parts[3], "correct "+topic)})
	}
	return findings
}

// Unreachable returns the finding for an error of [Run].
func Unreachable(err error) []check.Finding {
	return []check.Finding{{Level: check.Fatal, Topic: "chain.rpc", Message: "the node cannot be asked: " + err.Error(), Fix: "start the node, or correct chain.rpc"}}
}
