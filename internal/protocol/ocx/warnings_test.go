package ocx

import (
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func attestation(label, data string) *field.Object {
	return field.FromText(map[string]string{"subject": wallet.String(), "type": label, "data": data})
}

func TestStatementWarnings(t *testing.T) {
	spelt := common.BytesToHash(common.RightPadBytes([]byte("failed"), 32)).Hex()
	for _, c := range []struct{ label, data, want string }{
		{"KYB_PASS", "", ""},
		{"KYB_PASS", "1", ""},
		{"KYB_PASS", "78", ""}, // an N
		{"DSCR_BPS", "", ""},
		{"DSCR_BPS", "13500", ""},
		{"AUDIT_PASS", "0", ""},
		{"NOISE_LEVEL", "0", ""},
		{"KYB_PASS", "0", `data is 0, which reads as "failed", but the engine raises the score for any KYB_PASS`},
		{Label("SPONSOR_TRACK").Hex(), common.Hash{}.Hex(), "any SPONSOR_TRACK"},
		{"KYB_PASS", spelt, `data spells "failed"`},
		{"NOI_USD6", "0", "still raises a wallet's score"},
		{"DSCR_BPS", "135", "basis points"},
		{"KYC_PASS", "1", `"KYC_PASS" is not the engine's KYB_PASS`},
		{"KYB_FAIL", "", "attest nothing, and revoke any earlier KYB_PASS"},
		{"DSCR", "13500", `"DSCR" is not the engine's DSCR_BPS`},
		{"noiUsd", "1", "NOI_USD6"},
		{"Sponsor record", "", "SPONSOR_TRACK"},
		{Label("UTIL_LOW").Hex(), "", `"UTIL_LOW" names one of the engine's results`},
	} {
		request := attestation(c.label, c.data)
		got := strings.Join(StatementWarnings(request), "\n")
		if request.Err() != nil || (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("%s with %q gave %q, %v; want %q", c.label, c.data, got, request.Err(), c.want)
		}
	}
}

func TestAWordForFailureIsRefusedWithoutInvitingAZero(t *testing.T) {
	for _, word := range []string{`false`, `"false"`, `"No"`, `"FAILED"`} {
		request, err := field.Parse([]byte(`{"subject": "` + wallet.String() + `", "type": "KYB_PASS", "data": ` + word + `}`))
		if err != nil {
			t.Fatal(err)
		}
		if ReadStatement(request); request.Err() == nil || !strings.Contains(request.Err().Error(), "for a failure attest nothing") {
			t.Errorf("%s gave %v", word, request.Err())
		}
	}
}
