package console

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/sigrelay/sigrelay/internal/api/console"
)

// TestModules covers the cases that a daemon would take long to produce.
func TestModules(t *testing.T) {
	t.Parallel()
	needBrowser(t)
	mux := http.NewServeMux()
	console.Register(mux)
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	p := openTab(t, server.URL)

	for _, c := range []struct{ module, script, want string }{
		{"format", `return ['0', '0.000000000000000001', '0.031234567', '12345678901234567890.00009', '1.50'].map(m.coin).join(' ')`,
			"0 0.000000000000000001 0.03123 12,345,678,901,234,567,890 1.5"},
		{"format", `return ['5', '900719925474099301'].map(m.rupees).join(' ')`, "₹0.05 ₹9,00,71,99,25,47,40,993.01"},
		{"format", `return [-3, 59.9, 3599, 3660, 3 * 86400].map(m.duration).join()`, "0 s,59 s,59 min,1 h 1 min,3 days"},
		{"format", `return [86400, '2026-01-02T05:30:00.123456+05:30', 2 ** 60].map(m.moment).join()`,
			"1970-01-02 00:00:00 UTC,2026-01-02 00:00:00 UTC,Unix time 1152921504606847000"},
		{"format", `return ['1', '0.000001', '12345678901234567890.123456'].map(m.tokens).join('; ')`,
			"1 token; 0.000001 tokens; 12,345,678,901,234,567,890.123456 tokens"},
		{"format", `m.setZone(['escrow']); const time = m.moment('2026-01-31T19:00:00Z'); m.setZone([]); return m.decimalRupees('1234567.80') + ' ' + time`, "₹12,34,567.80 2026-02-01 00:30:00 IST"},
		{"views/trade", `return m.escrowed({usdAmount: '250000000'})`, "250,000,000 of the token’s smallest unit"},
		// Reordering moves the others, never the field in use.
		{"dom", `const list = document.body.appendChild(document.createElement('div'));
			const draw = (keys) => m.render(list, [...keys].map((key) => m.h('input', { key, name: key })));
			draw('abcd');
			list.children[2].focus();
			return ['cdab', 'bdec', 'c'].map((keys) => {
				draw(keys);
				return [...list.children].map((e) => e.name).join('') + ':' + document.activeElement.name;
			}).join()`, "cdab:c,bdec:c,c:c"},
	} {
		script := "import('./console/" + c.module + ".js').then((m) => {" + c.script + "})"
		if got := run(p, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise)); got != c.want {
			t.Errorf("%s\ngives %s\n want %s", c.script, got, c.want)
		}
	}
}
