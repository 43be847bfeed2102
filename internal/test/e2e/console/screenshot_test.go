package console

import (
	"flag"
	"fmt"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	screenshots = flag.String("screenshots", "", "a folder for pictures of every view")
	traffic     = flag.Duration("traffic", 2*time.Minute, "how long to fill the chart before the pictures")
)

// TestScreenshots makes the picture in the docs, and others to check a change by eye.
func TestScreenshots(t *testing.T) {
	if *screenshots == "" {
		t.Skip("give -screenshots a folder")
	}
	needBrowser(t)
	r := rig.New(t, rig.Set("relayer.max_spend_per_day", `"2"`), rig.Set("relayer.low_balance", `"1"`), rig.Set("chain.explorer", `"`+explorer+`"`))
	r.Set("chain.rpc", rig.List(r.Proxy.URL, r.URL))
	r.SetBalance(devnet.Account(devnet.Sender1).Address(), big.NewInt(4_200_000_000_000_000_000))
	r.SetBalance(devnet.Account(devnet.Sender2).Address(), big.NewInt(800_000_000_000_000_000))
	r.SetWatches(rig.Watch("transfers", r.At.Token, rig.TransferEvent))
	addTrigger(r)
	r.FundSeller()
	r.Start()
	p := openTab(t, r.API)
	p.await(".sign-in")
	p.photograph("sign-in")
	p.signIn(rig.Token)

	lost := hold(r, time.Minute, rig.Body{"reference": "order-7702"})
	decide(r, lost, "reject", "The bank shows nothing.")
	r.JumpTime(20 * time.Minute)
	refund(r, lost)
	keepBusy(r, *traffic)
	disputed := hold(r, 3*time.Hour, rig.Body{"riskScore": 12, "paidAt": r.Head().Time - 3600, "utr": "433871920465", "reference": "order-7728"})
	r.Post("/v1/intents/"+disputed.id.String()+"/escalate", rig.Body{"reason": "The bank has not answered."})
	testchain.Eventually(t, "the dispute", func() bool { return r.TradeStatus(disputed.trade.ID) == uwu.Disputed })
	pressing := hold(r, 14*time.Minute, rig.Body{"riskScore": 62, "paidAt": r.Head().Time, "utr": "412345678901", "reference": "order-7731"})
	hold(r, 50*time.Minute, rig.Body{"inrAmount": 803_000, "riskScore": 8, "paidAt": r.Head().Time, "utr": "429018837254"})
	rival := r.OpenTrade(24 * time.Hour)
	r.Post("/v1/payments", with(rival.Payment("412345678901", 5), rig.Body{"payerVpa": "other@examplebank", "reference": "order-7733"}))
	r.Post("/v1/bank/credits", with(rival.Credit("412345678901", r.Head().Time), rig.Body{"payerVpa": rig.PayerVPA}))
	inParts := hold(r, 2*time.Hour, rig.Body{"inrAmount": 500_000, "riskScore": 5})
	r.Post("/v1/payments", with(inParts.trade.Payment("461120938475", 5), rig.Body{"inrAmount": 330_000}))
	r.Post("/v1/bank/credits", r.OpenTrade(24*time.Hour).Credit("498765432109", r.Head().Time))
	pinned := r.Await(r.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(1), "score": 415, "riskTier": 1}).ID, intent.Mined)
	approved := hold(r, time.Hour, rig.Body{"paidAt": r.Head().Time, "utr": "455102937718", "reference": "order-7735"})
	r.Post("/v1/intents/"+approved.id.String()+"/approve", rig.Body{"reason": "The bank statement shows the transfer."})
	r.Await(approved.id, intent.Mined)

	for _, view := range []struct{ name, fragment, loaded string }{
		{"overview", "#/?period=hour", fmt.Sprintf(`td a[title="%s"]`, approved.id)},
		{"intent", "#/intents/" + approved.id.String(), ".timeline"},
		{"profile", "#/intents/" + pinned.ID.String(), `a[href^="#/subjects/"]`},
		{"intents", "#/intents", ".chips ~ .panel td"},
		{"reviews", "#/reviews", ".review"},
		{"alerts", "#/alerts", ".alert"},
		{"credits", "#/credits", "td.named"},
		{"triggers", "#/triggers", ".waits"},
		{"attestations", "#/attestations", "td.lead"},
		{"trades", "#/trades", "td.named"},
		{"trade", "#/trades/" + disputed.trade.ID.Hex(), `[aria-label="Disputes"]`},
		{"subjects", "#/subjects", "td.lead > .id"},
		{"events", "#/events", ".lead strong"},
		{"subject", "#/subjects/" + rig.Deal(0).String(), ".evidence"},
	} {
		p.visit(view.fragment)
		p.await(view.loaded)
		p.photograph(view.name)
	}

	p.search(rig.Deal(999).String())
	p.photograph("search-empty")
	p.search("UTR 4123 4567 8901")
	p.photograph("search")

	p.visit("#/intents/" + pressing.id.String())
	p.await(".timeline")
	p.click(pressing.in("input"))
	p.press("The bank cannot find the transfer.")
	p.click(pressing.in(".danger"))
	p.photograph("warning")
	p.click(pressing.in(".confirm"))
	p.await(".reopen")
	p.photograph("undo")

	p.visit("#/trades?status=disputed")
	p.click(".ask-pause")
	p.paste("The bank's feed sends duplicates")
	p.photograph("pause")
	p.click(".pause .danger")
	p.await(".resume")
	p.photograph("paused")
}

// keepBusy attests to new subjects, in uneven bursts.
func keepBusy(r *rig.Rig, period time.Duration) {
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	facts := []rig.Body{{"type": "KYB_PASS", "uri": "ipfs://kyb-report"}, {"type": "DSCR_BPS", "data": 13_500}, {"type": "SPONSOR_TRACK"}}
	for second, n := 0, 0; second < int(period.Seconds()); second++ {
		for range 1 + second*second%37/12 + second/15%3 {
			fact := facts[n%len(facts)]
			fact["subject"] = rig.Deal(n / len(facts))
			r.Create("/v1/attestations", fact)
			n++
		}
		<-ticker.C
	}
}

func (p *tab) photograph(name string) {
	p.t.Helper()
	for _, look := range []struct {
		suffix, scheme string
		width          int64
	}{{"-narrow", "light", phoneWidth}, {"-phone", "light", 390}, {"-dark", "dark", 1280}, {"", "light", 1280}} {
		scheme := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: look.scheme}}}
		if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, scheme); err != nil {
			p.t.Fatal(err)
		}
		p.do(chromedp.EmulateViewport(look.width, 720))
		if err := os.WriteFile(filepath.Join(*screenshots, name+look.suffix+".png"), run(p, chromedp.FullScreenshot(100)), 0o644); err != nil {
			p.t.Fatal(err)
		}
	}
}

func with(body, changes rig.Body) rig.Body {
	maps.Copy(body, changes)
	return body
}
