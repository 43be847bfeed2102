// Package console tests the console in headless Chromium, against the real daemon.
package console

import (
	"context"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

const browserVariable = "SIGRELAY_TEST_BROWSER"

func TestMain(m *testing.M) {
	m.Run()
	stopBrowser()
}

func browserPath() string {
	if path := os.Getenv(browserVariable); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// needBrowser skips the test on a machine with no browser, except in CI.
func needBrowser(t *testing.T) {
	t.Helper()
	const missing = "the console's tests need Chromium: put it on PATH, or set " + browserVariable
	switch {
	case testing.Short():
		t.Skip("-short starts no browser")
	case browserPath() != "":
	case os.Getenv("CI") == "true":
		t.Fatal(missing)
	default:
		t.Skip(missing)
	}
}

var stopBrowser = func() {}

// startBrowser starts the one browser that all tests share.
var startBrowser = sync.OnceValues(func() (context.Context, error) {
	// The defaults stop background networking, and drop the sandbox only for root.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browserPath()), chromedp.StartTimeout(patience),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// Each window would start a process to draw an address bar that nobody sees.
		chromedp.Flag("disable-features", "Translate,InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup"))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	browser, closeBrowser := chromedp.NewContext(allocator)
	stopBrowser = func() {
		closeBrowser()
		stop()
	}
	return browser, chromedp.Do(browser)
})
