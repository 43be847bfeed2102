package bulk

import (
	"errors"
	"regexp"
	"strings"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// looksLikeJSON finds an array of objects, or a line that starts an object.
// A CSV title such as "[Draft]" is neither.
var looksLikeJSON = regexp.MustCompile(`^\s*\[\s*[{\]]|(?m:^[ \t]*\{\s*["'}])`)

func readJSONLines(text string, rows *collector) error {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if strings.HasPrefix(first, "[") {
		return errors.New("the file is a JSON array: write one object a line, as `jq -c '.[]'` does")
	}
	if strings.TrimSpace(first) == "{" {
		return errors.New("the file's objects span several lines: write one object a line, as `jq -c .` does")
	}
	for i, line := range strings.Split(text, "\n") {
		if field.Trim(line) == "" {
			continue
		}
		record, err := field.Parse([]byte(line))
		if fault, failed := errors.AsType[*field.Error](err); !failed {
			rows.add(i+1, record)
		} else if fault.Field == field.Body {
			rows.fail(i+1, "", "%s", fault.Problem)
		} else {
			rows.fail(i+1, fault.Field, "%s", fault.Problem)
		}
	}
	return nil
}
