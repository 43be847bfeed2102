package api

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
)

func TestSlowUploadsHoldNoTurnUntilTheyFillTheRoom(t *testing.T) {
	const size = 256 << 10
	for uploads, passes := range map[int]bool{4 * maxLargeBodies: true, 2 * uploadRoom / size: false} {
		synctest.Test(t, func(t *testing.T) {
			c := newCrowd()
			stalled, hangUp := io.Pipe()
			for range uploads {
				body := io.MultiReader(strings.NewReader(strings.Repeat(" ", size)), stalled)
				go func() { _ = c.pass(httptest.NewRecorder(), httptest.NewRequest(http.MethodPost, "/", body), c) }()
				synctest.Wait()
			}
			if got := c.join(t, 1, http.MethodPost, strings.Repeat(" ", size)); (got == 1) != passes {
				t.Errorf("beside %d stalled uploads, %d whole ones were served", uploads, got)
			}
			hangUp.Close()
			close(c.release)
			if synctest.Wait(); int(c.inside.Load()) != uploads+1 || !c.room.TryAcquire(uploadRoom) {
				t.Errorf("%d of %d were served in the end, or their room was not given back", c.inside.Load(), uploads+1)
			}
		})
	}
}
