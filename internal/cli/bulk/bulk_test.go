package bulk

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const (
	samples = "../../../testdata/import/"
	wallet  = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955"
)

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(samples + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// parse reads text in which $W stands for the wallet.
func parse(text string) (File, error) {
	return Parse([]byte(strings.ReplaceAll(text, "$W", wallet)))
}

func keys(t *testing.T, text string) []string {
	t.Helper()
	file, err := parse(text)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, row := range file.Rows {
		all = append(all, row.Key)
	}
	return all
}

func TestReadSample(t *testing.T) {
	file, err := Read(samples + "attestations.csv")
	if err != nil || len(file.Rows) != 4 || len(file.Warnings) != 0 {
		t.Fatalf("got %+v, %v", file, err)
	}
	row := file.Rows[1]
	if s := row.Statement; row.Line != 3 || s.Subject.String() != wallet || s.Type != ocx.Label("DSCR_BPS") ||
		s.Data.Big().Int64() != 13500 || s.URI != "https://example.com/dscr?quarters=1,2" || s.ExpiresAt != 2129932800 {
		t.Errorf("got %+v", row)
	}
	// Daemons remember keys for good: were this to change, old files would be attested again.
	if want := "import-97d1e63f2a6d099de8147eac3014cc671e05a412"; row.Key != want {
		t.Errorf("the key is %s; want %s", row.Key, want)
	}
}

func TestHoweverItIsSavedTheKeysAreTheSame(t *testing.T) {
	clean := sample(t, "attestations.csv")
	_, body, _ := strings.Cut(clean, "\n")
	delimited := func(by string) string {
		return strings.NewReplacer("1,2", "1,2", ",", by).Replace(clean)
	}
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(delimited("\t"))
	if err != nil {
		t.Fatal(err)
	}
	want := keys(t, clean)
	for name, text := range map[string]string{
		"JSON Lines":      sample(t, "attestations.jsonl"),
		"spreadsheet":     sample(t, "spreadsheet.csv"),
		"UTF-16 and tabs": utf16,
		"sep line":        "sep=^\n" + delimited("^"),
		"spaces":          delimited(", "),
		"title":           "[Draft] \"Q2\" list, by subject\nIssuer," + wallet + "\n\n" + clean,
		"header spelling": " SUBJECT ,Type,Data,data_hash,URI,Expires At,\n" + body,
		"header repeated": strings.Replace(clean, "\n0xaf98", "\nSubject,Type,Data,DataHash,URI,ExpiresAt\n0xaf98", 1),
		"hex spelling":    strings.ReplaceAll(clean, wallet, strings.ToUpper(wallet)),
		"loose accents":   norm.NFD.String(clean),
	} {
		t.Run(name, func(t *testing.T) {
			if got := keys(t, text); !slices.Equal(got, want) {
				t.Errorf("got %v; want %v", got, want)
			}
		})
	}
}

func TestAValueMayReturn(t *testing.T) {
	values := func(data ...int) []string {
		text := "subject,type,data\n"
		for _, n := range data {
			text += fmt.Sprintf("$W,NOI_USD6,%d\n", n)
		}
		return keys(t, text)
	}
	aba := values(1, 2, 1)
	if len(aba) != 3 || aba[0] == aba[2] {
		t.Errorf("A, B, A has the keys %v", aba)
	}
	if !slices.Equal(values(1, 2), aba[:2]) || !slices.Equal(values(1, 1, 2, 1, 1), aba) {
		t.Error("appending a row, or repeating one, changed the keys of others")
	}
	if inserted := values(1, 3, 2); slices.Contains(aba, inserted[2]) {
		t.Error("the row after an inserted one would not be sent again, so the inserted value would stay the latest")
	}
	if mixed := keys(t, "subject,type,data\n$W,KYB_PASS,\n$W,NOI_USD6,1\n"); mixed[1] != aba[0] {
		t.Error("a row of another type changed the key")
	}
}

func TestEveryFaultHasItsLineAndColumn(t *testing.T) {
	for text, want := range map[string][]string{
		sample(t, "faulty.csv"): {
			`line 4, column data is "1.35"`, `line 5, column data is "1.2E+17"`, `line 5, column expiresAt is "03/04/2027"`,
			"line 7, column subject has a bad address checksum", `line 8, column uri is "#N/A"`,
		},
		"subject,type,data,uri\n$W,T,13,500,\n":       {"line 2, column data is 13,500, which its comma splits"},
		"subject,type\n$W,T,x\n":                      {"line 2, column C has a value but no heading"},
		"subject,type,uri\n$W,T,a\"b\n$W,,\n":         {"line 2, column uri has a stray", "line 3, column type is required"},
		"subject,type,uri\n$W,T,\"a\nb\"\n0x,T,\n":    {"line 2, column uri has a line break", "line 4, column subject has 0 hex digits"},
		"subject,type,uri\n$W,T,\"a\n$W,T,b\n":        {"line 2, column uri has a stray or unclosed"},
		"subject,type,Expires\n$W,T,2027-04-03\n":     {`line 1, column C is headed "Expires", which is not a known column: rename it (the nearest is expiresAt`},
		"subject,type,data\n$W,T,1\nTotal,,1\n":       {"line 3 looks like a row of totals"},
		"subject,type,data,Data\n":                    {"line 1, column D is a second data column"},
		"Title\nsubject;data\n$W;1\n":                 {"line 2, column type is missing"},
		"$W,T\nsubject,type\n$W,U\n":                  {"line 1 is an attestation above the header"},
		`{"subject":"$W","typ":"T"}` + "\n\n{\"a\"\n": {"line 1, column typ is not a known field: did you mean type?", "line 3 is not valid JSON"},
		`{"subject":"$W","type":"T","type":"U"}`:      {"line 1, column type appears twice"},
	} {
		file, err := parse(text)
		faults, _ := errors.AsType[Faults](err)
		if !slices.EqualFunc(faults, want, func(n Note, start string) bool { return strings.HasPrefix(n.String(), start) }) || file.Rows != nil {
			t.Errorf("%q gave %d rows and:\n%v\nwant: %q", text, len(file.Rows), err, want)
		}
	}
}

func TestAFileOfTheWrongShapeNamesTheFix(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                       "is empty",
		"subject,type\n,\n":         "has no rows",
		"$W,KYB_PASS\n":             "has no header",
		`[{"subject":"$W"}]`:        "JSON array",
		"{\n  \"subject\": \"\"\n}": "span several lines",
		"PK\x03\x04":                "save the sheet as CSV",
		"subject,type\n$W,caf\xe9":  "line 2 is neither UTF-8",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v; want an error with %q", text, err, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	file, err := parse("subject,type,data\n$W,kyb_pass,1\n$W,kyb_pass,2\n$W,DSCR_BPS,135\n$W,NOI_USD6\n$W,NOI_USD6,\n")
	if err != nil || len(file.Rows) != 4 || file.Rows[0].Statement.Type != ocx.Label("kyb_pass") {
		t.Fatalf("got %+v, %v", file, err)
	}
	want := []string{
		"so the engine ignores it (2 lines in all)", "line 4, column data", "line 5 has fewer cells",
		"line 5, column data is empty or zero for NOI_USD6", "line 6 says the same as line 5",
	}
	if !slices.EqualFunc(file.Warnings, want, func(n Note, part string) bool { return strings.Contains(n.String(), part) }) {
		t.Errorf("got:\n%v\nwant: %q", Faults(file.Warnings), want)
	}
}

func TestCheckExpiry(t *testing.T) {
	file, err := parse("subject,type,expiresAt\n$W,A,\n$W,B,1800000000\n")
	if err := errors.Join(err, file.CheckExpiry(time.Unix(1799999999, 0))); err != nil {
		t.Fatal(err)
	}
	if faults, _ := errors.AsType[Faults](file.CheckExpiry(time.Unix(1800000000, 0))); len(faults) != 1 || faults[0].Line != 3 {
		t.Errorf("got %v; want a fault on line 3", faults)
	}
}

// Each row that is accepted has its own key, and a body that the daemon reads
// as the same statement.
func FuzzParse(f *testing.F) {
	for _, name := range []string{"attestations.csv", "attestations.jsonl", "spreadsheet.csv", "faulty.csv"} {
		f.Add([]byte(sample(f, name)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data)
		if (err == nil) != (len(file.Rows) > 0) {
			t.Fatalf("%d rows and %v", len(file.Rows), err)
		}
		seen := map[string]bool{}
		for _, row := range file.Rows {
			request, err := field.Parse(row.Body)
			if err != nil || ocx.ReadStatement(request) != row.Statement || request.Err() != nil || seen[row.Key] {
				t.Fatalf("line %d: %s", row.Line, row.Body)
			}
			seen[row.Key] = true
		}
	})
}
