package ocx

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func (w *world) book(query string) client.AttestationPage {
	w.t.Helper()
	return rig.Decode[client.AttestationPage](w.Get("/v1/attestations?"+query), http.StatusOK)
}

// awaitBook waits for a whole book, which must list what the chain has, as "TYPE data status".
func (w *world) awaitBook(want ...string) {
	w.t.Helper()
	w.CatchUp()
	var page client.AttestationPage
	testchain.Eventually(w.t, "the book to be whole", func() bool { page = w.book(""); return page.Incomplete == "" })
	var got []string
	for _, a := range page.Attestations {
		got = append(got, fmt.Sprint(a.Type, " ", a.Data, " ", a.Status))
		if valid := w.isValid(common.HexToHash(string(a.ID))); valid != (len(w.book("status=valid&type="+a.Type).Attestations) == 1) {
			w.t.Errorf("the filter disagrees with the registry about %+v", a)
		}
	}
	equal(w.t, "the book", got, want...)
}

// awaitHistory waits for a subject's newest commits, as "previous>score cause +gained -lost".
func (w *world) awaitHistory(subject ocx.Subject, want ...string) {
	w.t.Helper()
	w.AwaitInSync(subject)
	w.awaitRest()
	var got []string
	for _, c := range rig.Decode[client.HistoryPage](w.Get(fmt.Sprintf("/v1/profiles/%s/history?limit=%d", subject, len(want))), http.StatusOK).History {
		line := fmt.Sprint(">", c.Score, " ", c.Cause)
		if c.PreviousScore != nil {
			line = fmt.Sprint(*c.PreviousScore, line)
		}
		for i, reasons := range [][]string{c.ReasonsGained, c.ReasonsLost} {
			for _, reason := range reasons {
				line += fmt.Sprintf(" %c%s(%d)", "+-"[i], reason, c.Points[reason])
			}
		}
		got = append(got, line)
	}
	equal(w.t, "the history", got, want...)
}

func TestTheBookHasEveryIssuersAttestationsThroughReorgsAndFromBeforeItsTime(t *testing.T) {
	w := newWorld(t, rig.Set("keys.oracle", ""))
	old := w.rivalAttests(statement(wallet, noi, 250_000_000_000))
	w.rivalRevokes(w.rivalAttests(statement(deal, dscr, 9000)))
	w.startAtNextBlock()
	w.awaitBook("NOI_USD6 250000000000 valid", "DSCR_BPS 9000 revoked")
	equal(t, "the amount", []string{w.book("subject=" + wallet.String()).Attestations[0].Amount}, "$250,000")

	w.Await(w.Create("/v1/attestations", rig.Body{"subject": deal, "type": "AUDIT_2031", "expiresAt": w.Head().Time + 3600}).ID, intent.Mined)
	w.awaitRest()
	before := w.Snapshot()
	w.rivalRevokes(old)
	w.rivalAttests(statement(deal, kyb, 1))
	w.awaitBook("AUDIT_2031 0 valid", "NOI_USD6 250000000000 revoked", "DSCR_BPS 9000 revoked", "KYB_PASS 1 valid")
	w.Revert(before)
	w.JumpTime(2 * time.Hour)
	w.Mine(3)
	whole := []string{"AUDIT_2031 0 expired", "NOI_USD6 250000000000 valid", "DSCR_BPS 9000 revoked"}
	w.awaitBook(whole...)
	w.Get("/v1/attestations?status=lapsed").Refused(http.StatusBadRequest, "INVALID_FIELD")

	// An earlier release's store has no book, and this node has pruned the blocks that would fill it.
	w.Stop()
	db, err := store.OpenBolt(w.DataDir())
	if err == nil {
		err = db.Update(t.Context(), func(tx store.Tx) error {
			for _, bucket := range tx.Buckets() {
				if bucket == "attest.coverage" || strings.HasPrefix(string(bucket), "ocxbook.") && bucket != "ocxbook.labels" {
					store.Clear(tx, bucket)
				}
			}
			return nil
		})
	}
	if err != nil || db.Close() != nil {
		t.Fatal(err)
	}
	pruned := w.Proxy.On(faultproxy.Any, faultproxy.Pruned(w.Head().Number.Uint64()-1))
	w.Start()
	testchain.Eventually(t, "the list to say what it lacks", func() bool { return strings.Contains(w.book("").Incomplete, "the node refuses block") })
	w.Stop()
	pruned.Remove()
	w.Start()
	w.awaitBook(whole...)
}

func TestAScoresHistoryNamesEachCause(t *testing.T) {
	w := startLending(t)
	expiring := statement(borrower, kyb, 0)
	expiring.ExpiresAt = w.Head().Time + 3600
	w.rivalAttests(expiring)
	w.awaitHistory(borrower, ">640 KYB_PASS attested +KYB_PASS(120)")
	ratio := w.vouch(dscr)[0]
	if result := w.Intents("kind=profile")[1].Result; fmt.Sprint(result) != "map[previousScore:640 riskTier:2 score:800]" {
		t.Errorf("the commit's result is %v", result)
	}

	before := w.Snapshot()
	w.rivalRevokes(ratio)
	w.awaitHistory(borrower, "800>640 DSCR_BPS revoked -DSCR_STRONG(160)", "640>800 DSCR_BPS attested +DSCR_STRONG(160)")
	w.Stop() // Or it would send the reorged commit again.
	w.Revert(before)
	w.JumpTime(2 * time.Hour)
	w.Mine(4)
	w.Start()
	w.awaitHistory(borrower, "800>680 KYB_PASS expired -KYB_PASS(120)", "640>800 DSCR_BPS attested +DSCR_STRONG(160)")
	if e := w.explain(borrower); len(e.Evaluated.Lapsed) != 1 || e.Evaluated.Lapsed[0].Status != "expired" || e.LastChange.Attestations[0] != e.Evaluated.Lapsed[0].ID || e.Committed.Points["DSCR_STRONG"] != 160 {
		t.Errorf("the profile does not explain its fall: %+v", e)
	}

	w.borrow(10_000)
	w.awaitSettled(640)
	w.awaitHistory(borrower, "680>640 the loan's standing changed +UTIL_LOW(40) +REPAY_STALE(-80)", "680>680 committed by a loan")

	w.Await(w.Create("/v1/profiles", rig.Body{"subject": borrower, "score": 300, "riskTier": 0, "reasons": []string{"MANUAL_REVIEW"}}).ID, intent.Mined)
	equal(t, "the reasons set by hand", w.explain(borrower).Committed.Reasons, "MANUAL_REVIEW")
	w.Await(w.set(deal, 500), intent.Mined)
	for query, want := range map[string][]int{"maxScore=499": {300}, "minScore=300": {300, 500}, "riskTier=1": {500}, "minScore=501": nil} {
		var got []int
		for page, more := (client.ProfilePage{}), true; more; more = page.Next != "" {
			page = rig.Decode[client.ProfilePage](w.Get("/v1/profiles?limit=1&"+query+"&after="+page.Next), http.StatusOK)
			for _, row := range page.Profiles {
				got = append(got, row.Score)
			}
		}
		equal(t, query, got, want...)
	}

	w.Set("store.retention", `"1ms"`)
	w.Set("chain.finality", "1")
	w.Mine(2)
	w.Restart()
	testchain.Eventually(t, "retention to leave only the newest commit", func() bool {
		left := rig.Decode[client.HistoryPage](w.Get("/v1/profiles/"+borrower.String()+"/history"), http.StatusOK).History
		return len(left) == 1 && left[0].Cause == "set by hand" && *left[0].PreviousScore == 640
	})
}

func TestExpiriesWithNoSuccessorAreAlertedOnceADay(t *testing.T) {
	w := startLending(t, rig.Set("keys.oracle", ""))
	in := func(days uint64) uint64 { return w.Head().Time + days*24*3600 }
	for i, days := range []uint64{3, 5, 5, 20} {
		w.Await(w.Create("/v1/attestations", rig.Body{"subject": rig.Deal(i), "type": kyb, "expiresAt": in(days)}).ID, intent.Mined)
	}
	w.rivalAttests(statement(rig.Deal(0), kyb, 0))
	theirs := statement(wallet, kyb, 0)
	theirs.ExpiresAt = in(2)
	w.rivalAttests(theirs)
	w.CatchUp()
	w.Set("credit.expiry_notice", `"336h"`)
	w.Restart()
	w.pager.Await(1, "alert.expiring")
	w.Restart()
	w.JumpTime(7 * 24 * time.Hour)
	w.Mine(1)
	for i, alert := range w.pager.Await(2, "alert.expiring") {
		if want := fmt.Sprintf(`"%d of our attestations`, 2-i); !strings.Contains(string(alert.Data), want) {
			t.Errorf("alert %d lacks %s: %s", i, want, alert.Data)
		}
	}
}

func TestTheListSaysWhenALogWasFalse(t *testing.T) {
	w := newWorld(t, rig.Set("keys.oracle", ""))
	id := w.rivalAttests(statement(wallet, kyb, 1))
	lie := w.Proxy.On(faultproxy.Any, faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		return bytes.ReplaceAll(result, []byte(id.Hex()), []byte(common.Hash{1}.Hex()))
	}))
	w.Start()
	var page client.AttestationPage
	testchain.Eventually(t, "the log to be read", func() bool { page = w.book(""); return !page.Reading })
	if !strings.Contains(page.Incomplete, "sigrelay rewind") {
		t.Fatalf("the list passes for whole: %+v", page)
	}
	w.Stop()
	lie.Remove()
	w.rewind(page.Attestations[0].Block)
	w.Start()
	w.awaitBook("KYB_PASS 1 valid")
}

func TestTheHistoryLosesACommitThatWasReorgedWhileTheFlowWasOff(t *testing.T) {
	w := startWorld(t, rig.Set("keys.oracle", ""))
	before := w.Snapshot()
	w.overwrite(ocx.V1, wallet, 900)
	commits := func() int {
		w.CatchUp()
		return len(rig.Decode[client.HistoryPage](w.Get("/v1/profiles/"+wallet.String()+"/history"), http.StatusOK).History)
	}
	w.CatchUp()
	w.Restart()
	kept := commits()
	w.Set("contracts.risk_engine", "")
	w.Restart()
	w.Revert(before)
	w.Mine(3)
	w.CatchUp()
	w.Set("contracts.risk_engine", strconv.Quote(w.At.RiskEngine.Hex()))
	w.Restart()
	equal(t, "commits before and after the reorg", []int{kept, commits()}, 1, 0)
}
