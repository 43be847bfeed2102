package scores

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

// patience ends a test that would otherwise hang.
const patience = 5 * time.Minute

// dial returns a connection that has been greeted.
func (s *server) dial() *websocket.Conn {
	s.t.Helper()
	conn, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(s.url, "http")+"/ws", http.Header{"Origin": {"https://ui.example"}})
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _, _ = conn.Close(), response.Body.Close() })
	if err := conn.SetReadDeadline(time.Now().Add(patience)); err != nil {
		s.t.Fatal(err)
	}
	wantFrame(s.t, conn, `"type":"connection_established"`)
	return conn
}

func wantFrame(t *testing.T, conn *websocket.Conn, parts ...string) {
	t.Helper()
	_, text, err := conn.ReadMessage()
	if err != nil {
		t.Fatal(err)
	}
	wantParts(t, string(text), parts...)
}

func TestWebSocketConversation(t *testing.T) {
	s := serve(t, Options{})
	conn := s.dial()
	const at = `"timestamp":"2022-01-01T00:00:00.000Z"`
	for message, want := range map[string]string{
		`{"type":"ping"}`:      `{"data":{` + at + `},` + at + `,"type":"pong"}`,
		`{"type":"subscribe"}`: `"type":"subscribed"`,
		`{"type":"other"}`:     `"type":"error"`,
		`not JSON`:             `"type":"error"`,
	} {
		if err := conn.WriteMessage(websocket.TextMessage, []byte(message)); err != nil {
			t.Fatal(err)
		}
		wantFrame(t, conn, want)
	}
	s.post(batchPath, batchBody(scoreBody(shortHash, "bad"), scoreBody(shortHash, "0.750"))).want(200)
	wantFrame(t, conn, `{"data":{"modelId":"risk-v1","score":"0.750",`+at+`,"txHash":"`+shortHash+`","type":"oracle_risk_updated"},`+at+`,"type":"oracle_risk_updated"}`)
	s.get("/api/oracle/health").want(200, `"connected_clients":1,"total_events":1`)

	s.Close()
	if _, _, err := conn.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseGoingAway) {
		t.Errorf("after Close, got %v", err)
	}
	s.get("/ws").want(503)
}

func TestAClientThatDoesNotReadIsDroppedAndDelaysNobody(t *testing.T) {
	s := serve(t, Options{})
	s.dial()
	reader := s.dial()
	// Frames are large so that the kernel's buffers fill soon. The reader gets
	// each before the next is sent, which it could not if the hub waited.
	padding := strings.Repeat(" ", 4096)
	for sent := 0; ; sent++ {
		if clients, _ := s.hub.counts(); clients == 1 {
			break
		}
		if sent == 50*maxBacklog {
			t.Fatal("the client was never dropped")
		}
		text := fmt.Sprintf("[%d]", sent)
		s.hub.broadcast(func() *frame { return &frame{[]byte(text + padding)} })
		wantFrame(t, reader, text)
	}
	s.post(submitPath, scoreBody(shortHash, "0.5")).want(200)
	wantFrame(t, reader, shortHash)
}
