package configedit

import (
	"testing"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
)

func FuzzApply(f *testing.F) {
	for _, text := range []string{"", "[contracts]\n# escrow = \"0x\"\n", "[contracts] # ours\nescrow = 'old' # note\n[api]\n", "contracts.escrow = \"\"\"\n[x]\n\"\"\""} {
		f.Add(text, "a \"new\"\n\\ value")
	}
	f.Fuzz(func(t *testing.T, text, value string) {
		edited, err := apply(text, Setting{Table: "contracts", Name: "escrow", Value: Quote(value)})
		var after map[string]any
		// Set never saves a result that does not load.
		if err != nil || !utf8.ValidString(value) || toml.Unmarshal([]byte(edited), &after) != nil {
			return
		}
		if contracts, isTable := after["contracts"].(map[string]any); isTable && contracts["escrow"] != value || after["contracts"] == nil {
			t.Fatalf("the setting is not in:\n%s", edited)
		}
	})
}
