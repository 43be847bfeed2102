package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
)

func TestNoTextBecomesAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@SUM(A1)": "'@SUM(A1)", "＝1": "'＝1", " =1": "' =1", "\t=1": "' =1", "\r=1": "' =1",
		"\ufeff=1": "'\ufeff=1", `"=1`: `'"=1`, "a;=1": "a;'=1", "a, =1": "a,' =1", "a\n=1": "a =1",
		"order-7=a+b": "order-7=a+b", "8350.00": "8350.00", "": "",
	} {
		if got := asText(text); got != want {
			t.Errorf("%q is written as %q; want %q", text, got, want)
		}
	}
}

func TestTheColumnsAreTheJSONNames(t *testing.T) {
	var names []string
	for field := range reflect.TypeFor[row]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	if !slices.Equal(names, columns) || len(row{}.cells()) != len(columns) {
		t.Errorf("JSON has %q, and CSV %q", names, columns)
	}
}

func pagesOf(failure error, pages ...client.ExportPage) Pages {
	return func(yield func(client.ExportPage, error) bool) {
		for _, page := range pages {
			if !yield(page, nil) {
				return
			}
		}
		if failure != nil {
			yield(client.ExportPage{}, failure)
		}
	}
}

func entry(id string, state client.State, fee string) client.Entry {
	return client.Entry{Intent: &client.Intent{ID: id, State: state, Fee: fee}}
}

func TestAnIntentThatIsMinedBetweenPagesHasOneRow(t *testing.T) {
	pages := pagesOf(nil,
		client.ExportPage{Entries: []client.Entry{entry("held", client.Held, ""), entry("racing", client.Sent, ""), entry("old", client.Final, "")}, Next: "1"},
		client.ExportPage{Next: "2"},
		client.ExportPage{Entries: []client.Entry{entry("racing", client.Mined, "0.1")}, Warnings: []string{"pruned"}})
	var table, text bytes.Buffer
	_, err := CSV(&table, pages)
	warnings, jsonErr := JSON(&text, pages)
	records, csvErr := csv.NewReader(&table).ReadAll()
	var whole struct {
		Rows     []row
		Warnings []string
	}
	if err := errors.Join(err, jsonErr, csvErr, json.Unmarshal(text.Bytes(), &whole)); err != nil {
		t.Fatal(err)
	}
	var got []string
	for i, r := range whole.Rows {
		if got = append(got, r.ID+" "+r.Fee); !slices.Equal(r.cells(), records[i+1]) {
			t.Errorf("CSV has %q, and JSON %+v", records[i+1], r)
		}
	}
	if want := []string{"old ", "racing 0.1", "held "}; !slices.Equal(got, want) || len(warnings) != 1 || !slices.Equal(warnings, whole.Warnings) {
		t.Errorf("the rows are %q, with the warnings %q; want %q", got, warnings, want)
	}
}

func TestAFailureSaysWhetherAnythingWasWritten(t *testing.T) {
	var out bytes.Buffer
	if _, err := CSV(&out, pagesOf(io.ErrUnexpectedEOF)); !errors.Is(err, io.ErrUnexpectedEOF) || strings.Contains(err.Error(), "discard") || out.Len() > 0 {
		t.Errorf("a refused export gives %v and %q", err, out.String())
	}
	if _, err := JSON(&out, pagesOf(io.ErrUnexpectedEOF, client.ExportPage{Next: "1"})); err == nil || !strings.Contains(err.Error(), "discard") {
		t.Errorf("a broken export gives %v", err)
	}
}
