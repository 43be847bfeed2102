package api

import (
	"net/http"
	"net/url"
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func FuzzReadFilter(f *testing.F) {
	for _, query := range []string{"", "state=HELD&kind=payment&order=newest&limit=5000", "after=urn:uuid:0&subject=0x12", "limit=0;a=%zz", "state=held&state=sent"} {
		f.Add(query)
	}
	kinds := []intent.Kind{"payment", "signal"}
	s := server{Options: Options{Flows: []Flow{{Description: &flow.Description{Kinds: kinds}}}}}
	f.Fuzz(func(t *testing.T, query string) {
		filter, limit, err := s.readFilter(&http.Request{URL: &url.URL{RawQuery: query}})
		if err != nil {
			if failure := failureOf(err); failure == nil || failure.status != http.StatusBadRequest {
				t.Fatalf("a bad query is not the client's fault: %v", err)
			}
			return
		}
		if limit < 1 || limit > 1000 || filter.State != "" && !slices.Contains(intent.States, filter.State) || filter.Kind != "" && !slices.Contains(kinds, filter.Kind) {
			t.Fatalf("accepted %+v with a limit of %d", filter, limit)
		}
	})
}
