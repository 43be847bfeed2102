package ocx

import (
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const walletHex = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955"

var wallet = Wallet(common.HexToAddress(walletHex))

func TestLanesNeverMix(t *testing.T) {
	key := Key(wallet.Hash())
	if key == wallet || slices.Equal(key.Bytes(), wallet.Bytes()) {
		t.Fatal("a key equals the wallet with the same bits")
	}
	for _, subject := range []Subject{wallet, key, Wallet(common.Address{}), {}} {
		var back Subject
		if err := back.UnmarshalText([]byte(subject.String())); err != nil || back != subject || SubjectFromBytes(subject.Bytes()) != subject {
			t.Errorf("%q came back as %q, %v", subject, back, err)
		}
	}
}

func TestReadStatement(t *testing.T) {
	want := Statement{Subject: wallet, Type: Label("DSCR_BPS"), Data: common.BigToHash(big.NewInt(13500)), ExpiresAt: 1806710400}
	for _, body := range []string{
		`{"subject":"` + walletHex + `","type":"DSCR_BPS","data":13500,"expiresAt":1806710400}`,
		`{"subject":" ` + strings.ToUpper(walletHex) + `","type":" DSCR_BPS ","data":"13500","uri":null,"expiresAt":"2027-04-03"}`,
		`{"subject":"` + walletHex + `","type":"` + want.Type.Hex() + `","data":"` + want.Data.Hex() + `","expiresAt":"2027-04-03T00:00:00Z"}`,
	} {
		o := object(t, body)
		if got := ReadStatement(o); got != want || o.Err() != nil {
			t.Errorf("%s gave %+v, %v", body, got, o.Err())
		}
	}
}

func TestReadStatementRefuses(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"subject", "", "is required"},
		{"subject", common.Address{}.Hex(), "is zero"},
		{"subject", common.Hash{}.Hex(), "is zero"},
		{"subject", walletHex[:41] + "6", "checksum"},
		{"subject", walletHex + "00", "write 40 for a wallet's address or 64"},
		{"type", "0x12c9b0", "write all 64"},
		{"type", "KYB\u200b_PASS", "invisible"},
		{"data", "1.35", "basis points"},
		{"data", "0x34bc", "write all 64"},
		{"data", common.Hash{31: 0x10}.Hex()[2:], "could be a number or 32 bytes"},
		{"uri", strings.Repeat("x", MaxURILength+1), "the most is 2048"},
		{"uri", "a\nb", "line break"},
		{"expiresAt", "1806710400000", "milliseconds"},
		{"expires", "1806710400", "did you mean expiresAt?"},
	} {
		cells := map[string]string{"subject": walletHex, "type": "KYB_PASS"}
		cells[c.name] = c.text
		o := field.FromText(cells)
		ReadStatement(o)
		if errs := o.Errs(); len(errs) != 1 || errs[0].Field != c.name || !strings.Contains(errs[0].Problem, c.want) {
			t.Errorf("%s %q gave %v; want one fault with %q", c.name, c.text, errs, c.want)
		}
	}
}

func TestValidateNamesTheField(t *testing.T) {
	expiring := Statement{Subject: wallet, ExpiresAt: 100}
	for i, c := range []struct {
		value interface{ Validate() error }
		field string
	}{
		{Commit{Version: V1, Subject: wallet, Profile: Profile{Score: 1000, RiskTier: 5}}, ""},
		{Commit{Version: V2, Subject: wallet, Profile: Profile{RiskTier: 3, ConfidenceBps: 10000}}, ""},
		{Commit{Version: V2, Subject: wallet, Profile: Profile{Score: 1001}}, "score"},
		{Commit{Version: V1, Subject: wallet, Profile: Profile{RiskTier: 6}}, "riskTier"},
		{Commit{Version: V2, Subject: wallet, Profile: Profile{RiskTier: 4}}, "riskTier"},
		{Commit{Version: V2, Subject: wallet, Profile: Profile{ConfidenceBps: 10001}}, "confidenceBps"},
		{Commit{Version: V1, Subject: Key(common.Hash{1})}, "version"},
		{Commit{Version: 3, Subject: wallet}, "version"},
		{Commit{Version: V2}, "subject"},
		{Claim{Statement: Statement{Subject: wallet}, IssuedAt: 100}, ""},
		{Claim{Statement: expiring, IssuedAt: 99}, ""},
		{Claim{Statement: expiring, IssuedAt: 100}, "expiresAt"},
		{Claim{}, "subject"},
	} {
		err := c.value.Validate()
		if fault, _ := errors.AsType[*field.Error](err); (err == nil) != (c.field == "") || (err != nil && fault.Field != c.field) {
			t.Errorf("case %d gave %v; want a fault in %q", i, err, c.field)
		}
	}
}

func TestLabels(t *testing.T) {
	for label, warns := range map[string]bool{"kyb_pass": true, "Dscr bps": true, "KYB_PASS": false, "my_own_type": false} {
		if warning := LabelWarning(label); (warning != "") != warns {
			t.Errorf("LabelWarning(%q) = %q", label, warning)
		}
	}
	if known, own := LabelName(Label("UTIL_LOW")), LabelName(Label("own")); known != "UTIL_LOW" || own != Label("own").Hex() {
		t.Errorf("LabelName gave %s and %s", known, own)
	}
}

func TestStoredFormsSurviveJSON(t *testing.T) {
	type stored struct {
		Commit Commit
		Claim  Claim
	}
	want := stored{
		Commit{V2, wallet, Profile{1, 2, 3, common.Hash{4}, common.Hash{5}, common.Hash{6}}, 7, math.MaxUint64},
		Claim{Statement{Key(common.Hash{1}), common.Hash{2}, common.Hash{3}, common.Hash{4}, "₹<", 5}, 6, 7},
	}
	encoded, err := json.Marshal(want)
	var got stored
	if err := errors.Join(err, json.Unmarshal(encoded, &got)); err != nil || got != want {
		t.Errorf("%s came back as %+v, %v", encoded, got, err)
	}
}

func TestACommitWithAnAbsurdTimeStillCounts(t *testing.T) {
	log := &types.Log{
		Topics: []common.Hash{commitV1Topic, wallet.Hash()},
		Data:   slices.Concat(common.Hash{31: 9}.Bytes(), make([]byte, 32), common.Hash{0: 0x80}.Bytes(), make([]byte, 32)),
	}
	want := Commit{Version: V1, Subject: wallet, Profile: Profile{Score: 9}, Timestamp: math.MaxUint64}
	if got, ok := CommitFromLog(log); !ok || got != want {
		t.Errorf("got %+v, %t", got, ok)
	}
}

// A statement's JSON is a request for the same statement.
func FuzzReadStatement(f *testing.F) {
	f.Add(walletHex, "DSCR_BPS", "13500", "ipfs://é", "2027-04-03")
	f.Add(common.Hash{1}.Hex(), common.Hash{2}.Hex(), common.Hash{3}.Hex(), "", "9999-12-31")
	f.Fuzz(func(t *testing.T, subject, label, data, uri, expiresAt string) {
		o := field.FromText(map[string]string{"subject": subject, "type": label, "data": data, "uri": uri, "expiresAt": expiresAt})
		statement := ReadStatement(o)
		if o.Err() != nil {
			return
		}
		body, err := json.Marshal(statement)
		if err != nil {
			t.Fatal(err)
		}
		if o = object(t, string(body)); ReadStatement(o) != statement || o.Err() != nil || statement.Subject.IsZero() {
			t.Fatalf("%s does not read back: %v", body, o.Err())
		}
	})
}

// A log of any shape is decoded as one event at most, and without a panic.
func FuzzLogs(f *testing.F) {
	topics := []common.Hash{commitV1Topic, commitV2Topic, commitByKeyTopic, walletClaimTopic, keyClaimTopic, revokedTopic}
	f.Add(uint8(3), uint8(4), slices.Repeat([]byte{0xff}, 160))
	f.Add(uint8(4), uint8(4), make([]byte, 192))
	f.Add(uint8(1), uint8(2), make([]byte, 255))
	f.Add(uint8(0), uint8(0), []byte{})
	f.Fuzz(func(t *testing.T, event, count uint8, data []byte) {
		log := &types.Log{Topics: slices.Repeat([]common.Hash{topics[int(event)%len(topics)]}, int(count%5)), Data: data}
		_, isCommit := CommitFromLog(log)
		attested, isAttested := AttestedFromLog(log)
		_, isRevoked := RevokedFromLog(log)
		if (isCommit && isAttested) || (isRevoked && (isCommit || isAttested)) || !strings.Contains(string(data), attested.URI) {
			t.Fatalf("commit %t, attested %t (%q), revoked %t", isCommit, isAttested, attested.URI, isRevoked)
		}
	})
}

func TestTheRatingIsReadBackFromEveryFormOfCalldata(t *testing.T) {
	profile, wallet := Profile{Score: 712, RiskTier: 3, ConfidenceBps: 9000}, Wallet(common.Address{1})
	for _, c := range []Commit{{Version: V1, Subject: wallet}, {Version: V2, Subject: wallet}, {Version: V2, Subject: Key(common.Hash{1})}} {
		c.Profile = profile
		if got, ok := RatingInCalldata(c.Calldata(make([]byte, 65))); !ok || got != profile.Rating() {
			t.Errorf("%+v is read as %+v", c, got)
		}
	}
}
