package httpjson

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

func FuzzCountValues(f *testing.F) {
	for _, text := range []string{`{"a":[1,2,{}],"b,[{":"\\","c":"\",["}`, `[[],[[]]]`, `"\`, `7`} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		got := countValues(text)
		if value, err := canon.Parse(text); err == nil && got != valuesIn(value) {
			t.Fatalf("counted %d values; the parser finds %d", got, valuesIn(value))
		}
	})
}

func valuesIn(value canon.Value) (count int) {
	switch value := value.(type) {
	case canon.Object:
		for _, member := range value {
			count += valuesIn(member)
		}
		return count + max(len(value), 1)
	case canon.Array:
		for _, item := range value {
			count += valuesIn(item)
		}
		return count + max(len(value), 1)
	default:
		return 0
	}
}
