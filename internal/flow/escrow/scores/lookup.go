package scores

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/store"
)

// nodeTimeout is how long a node that hangs may hold back a stored score.
const nodeTimeout = 5 * time.Second

// find returns a transaction's last score, or nil.
func (s *Service) find(r *http.Request, txHash string) (*assessment, *apiError) {
	if !hashPattern.MatchString(txHash) {
		return nil, invalidTxHash.withDetails(problemHash)
	}
	score, err := store.Read(r.Context(), s.options.Store, func(tx store.Tx) *assessment {
		if stored, found := records.Get(tx, recordKey(txHash)); found {
			return &stored.assessment
		}
		return nil
	})
	if err != nil {
		return nil, s.internal(r, err)
	}
	return score, nil
}

func (s *Service) risk(w http.ResponseWriter, r *http.Request) {
	switch score, failed := s.find(r, r.PathValue("txHash")); {
	case failed != nil:
		failed.write(w)
	case score == nil:
		riskNotFound.write(w)
	default:
		httpjson.Write(w, http.StatusOK, response[*assessment]{Success: true, Data: score})
	}
}

type transactionView struct {
	Hash        string  `json:"hash"`
	Status      TxState `json:"status"`
	BlockHeight *uint64 `json:"block_height"`
	Score       *string `json:"ai_risk_score"`
	ModelID     *string `json:"model_id"`
	IngestedAt  *int64  `json:"ai_risk_ingested_at"`
}

func (s *Service) transaction(w http.ResponseWriter, r *http.Request) {
	view := transactionView{Hash: r.PathValue("hash"), Status: TxUnknown}
	score, failed := s.find(r, view.Hash)
	if failed != nil {
		failed.write(w)
		return
	}
	if score != nil {
		view.Score, view.ModelID, view.IngestedAt = &score.Score, &score.ModelID, &score.IngestedAt
	}
	if hash, whole := fullHash(view.Hash); whole {
		ctx, cancel := context.WithTimeout(r.Context(), nodeTimeout)
		defer cancel()
		switch status, err := s.options.TxStatus(ctx, hash); {
		case errors.Is(err, lookup.ErrSpent): // "unknown" would look like the node's answer
			tooManyLookups.write(w)
			return
		case r.Context().Err() != nil:
			s.internal(r, r.Context().Err()).write(w)
			return
		case err == nil:
			view.Status = status.State
			if status.State == TxConfirmed || status.State == TxFailed {
				view.BlockHeight = &status.Block
			}
		}
	}
	httpjson.Write(w, http.StatusOK, view)
}

type healthView struct {
	Status    string `json:"status"`
	Timestamp string `json:"timestamp"`
	WebSocket struct {
		Clients int    `json:"connected_clients"`
		Events  uint64 `json:"total_events"`
	} `json:"websocket"`
	Config struct {
		AuthEnabled bool   `json:"auth_enabled"`
		ModelID     string `json:"model_id"`
		Environment string `json:"environment"`
	} `json:"config"`
}

func (s *Service) health(w http.ResponseWriter, _ *http.Request) {
	settings := s.options.Settings
	view := healthView{Status: "healthy", Timestamp: formatTime(s.options.Now())}
	view.WebSocket.Clients, view.WebSocket.Events = s.hub.counts()
	view.Config.AuthEnabled, view.Config.ModelID, view.Config.Environment = settings.AcceptsScores(), settings.modelID, settings.environment
	httpjson.Write(w, http.StatusOK, view)
}
