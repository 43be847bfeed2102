package uwu

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// narrations are the shapes that banks and apps write.
var narrations = []string{
	"{ref}", "UTR: {ref}", "{date} UTR {ref}", "{date} {ref}", "{ref} {date} {time}", "{time} UPI Ref No {ref} on {date}",
	"UPI-{name}-{vpa}-EXMP0000001-{ref}-{note}", "UPI-{name}-{vpa}-EXMP0000001-{ref}-PAY {date} {time}", "UPI/{ref}/{note}/{vpa}/Example Bank/{id}",
	"UPI/{vpa}/{note}/Example Bank/{ref}/{id}", "DEP TFR UPI/CR/{ref}/{name}/EXMP/{vpa}/{note}", "UPI/P2A/{ref}/{name}/Example B/UPI/",
	"UPI/{name}/{ref}/{note}", "MMT/IMPS/{ref}/{note}/{name}/Example Bank", "NEFT*EXMP0000001*{ref}*{name}",
	"NEFT CR-EXMP0000001-{name}-A SELLER-{ref}", "NEFT-{ref}-{name}--0001-EXMP0000001", "REV-UPI-{name}-{vpa}-{ref}", "UPIRET-20261225-{ref}",
}

type narrator struct{ *rand.Rand }

func (n narrator) pick(from ...string) string { return from[n.IntN(len(from))] }

func (n narrator) digits(count int) (number string) {
	for range count {
		number += fmt.Sprint(n.IntN(10))
	}
	return number
}

func (n narrator) reference() string {
	return n.pick("6359"+n.digits(8), "6359"+n.digits(8), "EXMPN"+n.digits(11), "N"+n.digits(15), "EXMPR520261225"+n.digits(8), "EXMPN520261225"+n.digits(8))
}

func (n narrator) inGroups(reference string) string {
	var groups []string
	for ; len(reference) > 4; reference = reference[4:] {
		groups = append(groups, reference[:4])
	}
	return strings.Join(append(groups, reference), n.pick(" ", "-"))
}

// narrate fills a shape. Where the payer writes, it puts one of the given notes and VPAs.
func (n narrator) narrate(shape, reference, note, vpa string) string {
	return strings.NewReplacer(
		"{ref}", reference, "{note}", note, "{vpa}", vpa, "{name}", n.pick("A BUYER", "RAVI", "Asha Rao"), "{id}", "EXM"+strings.Repeat("0a1b", 8),
		"{date}", n.pick("25/12/2026", "25-12-2026", "25.12.26", "2026-12-25", "25 Dec 2026", "25-DEC-26", "Dec 25, 2026", "25 12 2026"),
		"{time}", n.pick("14:32", "14:32:07", "2:32 PM", "14.32"),
	).Replace(shape)
}

func TestANarrationIsReadRightlyOrRefused(t *testing.T) {
	n := narrator{rand.New(rand.NewPCG(1, 2))}
	for range 2000 {
		shape, reference, other := n.pick(narrations...), n.reference(), n.reference()
		note, vpa := n.pick("rent", "order 9", "Payment from Ph", "Rs 8300"), n.pick("buyer@examplebank", "91"+n.digits(10)+"@upi", "a.b-1@okexample", "buyer@exa")

		plain := n.narrate(shape, n.pick(reference, "0000"+reference, strings.ToLower(reference)), note, vpa)
		if got, err := readUTRText(strings.ToUpper(plain)); err != nil || got != reference {
			t.Fatalf("%q is not read as %s (%v)", plain, reference, err)
		}

		cut := 1 + n.IntN(len(reference)-1)
		spelt := n.pick(reference, n.inGroups(reference), reference[:cut]+"\n "+reference[cut:])
		hard := n.narrate(shape, spelt, n.pick(note, other, n.inGroups(other), n.digits(1+n.IntN(14))), n.pick(vpa, other+"-1@upi", "buyer@"))
		if got, err := readUTRText(strings.ToUpper(hard)); err == nil && got != reference {
			t.Fatalf("%q is read as another reference than %s", hard, reference)
		}

		if without := n.narrate(shape, "", note, vpa); !refused(without) {
			t.Fatalf("%q has no reference, but is read", without)
		}
	}
}

func refused(text string) bool {
	_, err := ParseUTR(text)
	return err != nil
}

func TestWhichWordsHaveAReferencesForm(t *testing.T) {
	for word, want := range map[string]string{
		"612345678901": "612345678901", "0000612345678901": "612345678901", "utr612345678901": "612345678901", "exmpn52026122500000204": "EXMPN52026122500000204",
		"N123262345678901": "N123262345678901", "EXMP0000001": "", "4897691162095": "", "EXM0a1b2c3d4e5f": "", "CONFIRMATION": "", "9876543210": "", "": "",
	} {
		if bare, ok := BareUTR(word); ok != (want != "") || ok && bare != want {
			t.Errorf("BareUTR(%q) = %q, %t; want %q", word, bare, ok, want)
		}
	}
}
