package field

import "testing"

func TestWithholdHandles(t *testing.T) {
	for text, want := range map[string]string{
		"Called Asha.Rao@ExampleBank.":          "Called (address withheld).",
		"(9876543210@upi), 12@ifsc.npci; a%40b": "((address withheld)), (address withheld); (address withheld)",
		"100 USDC @ ₹83, says @ops":             "100 USDC @ ₹83, says @ops",
	} {
		if got := WithholdHandles(text); got != want {
			t.Errorf("WithholdHandles(%q) = %q; want %q", text, got, want)
		}
	}
}
