package scores

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
)

const riskUpdated = "oracle_risk_updated"

// frame is the text of one WebSocket message. Clients' queues share it.
type frame struct{ text []byte }

func newFrame(kind string, data canon.Object, at time.Time) *frame {
	return &frame{canon.UTF8.Encode(canon.Object{
		"type":      canon.String(kind),
		"data":      data,
		"timestamp": canon.String(formatTime(at)),
	})}
}

func riskUpdatedFrame(one submission, at time.Time) *frame {
	return newFrame(riskUpdated, canon.Object{
		"type":      canon.String(riskUpdated),
		"txHash":    canon.String(one.txHash),
		"score":     canon.String(one.score),
		"modelId":   canon.String(one.modelID),
		"timestamp": canon.String(formatTime(at)),
	}, at)
}

func greetingFrame(at time.Time) *frame {
	return newFrame("connection_established", canon.Object{"message": canon.String("Connected to the oracle's risk updates")}, at)
}

// replyFrame answers a client's message. Every client gets every update, so
// subscribing changes nothing.
func replyFrame(message []byte, at time.Time) *frame {
	object, _ := canon.ParseObject(message) // Text that is not JSON has no known type either.
	switch kind, _ := object.Text("type"); kind {
	case "ping":
		return newFrame("pong", canon.Object{"timestamp": canon.String(formatTime(at))}, at)
	case "subscribe":
		return newFrame("subscribed", canon.Object{"events": canon.Array{canon.String(riskUpdated)}}, at)
	default:
		return newFrame("error", canon.Object{"message": canon.String(`Send {"type":"ping"} or {"type":"subscribe"}`)}, at)
	}
}

// formatTime spells a time as JavaScript's toISOString does.
func formatTime(t time.Time) string { return t.UTC().Format("2006-01-02T15:04:05.000Z") }
