package scores

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/store"
)

const maxBatch = 100

// signedRequest is a request whose HMAC has been verified.
type signedRequest struct {
	request  *http.Request
	body     []byte
	source   string
	received time.Time
}

// authenticated lets through only signed bodies. A request that is refused
// whole counts as one error in the metrics.
func (s *Service) authenticated(submit func(http.ResponseWriter, signedRequest) *apiError) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		in := signedRequest{request: r, source: cmp.Or(r.Header.Get("X-Oracle-Source"), "unknown"), received: s.options.Now()}
		var failed *apiError
		switch in.body, failed = s.options.Settings.signedBody(w, r); {
		case failed != nil:
		case len(in.source) > maxTextLength || !utf8.ValidString(in.source):
			failed = submissionFailed.withDetails(problemSource)
		default:
			failed = submit(w, in)
		}
		if failed != nil {
			s.refuse(w, r, failed)
		}
	}
}

func (s *Service) refuse(w http.ResponseWriter, r *http.Request, failed *apiError) {
	s.refused.Inc()
	s.options.Log.Debug("refused a submission of scores", "code", failed.Code, "from", r.RemoteAddr)
	failed.write(w)
}

func (s *Service) refuseSubmission(w http.ResponseWriter, r *http.Request, cause error) {
	s.refuse(w, r, submissionFailed.withDetails(cause.Error()))
}

func (s Settings) signedBody(w http.ResponseWriter, r *http.Request) ([]byte, *apiError) {
	if !s.AcceptsScores() {
		const fix = "Set DLX_ORACLE_INGEST_SECRET for the daemon"
		if s.environment == production {
			return nil, authConfigMissing.withDetails(fix)
		}
		return nil, authRequired.withDetails(fix)
	}
	header := r.Header.Get("X-Oracle-Signature")
	if header == "" {
		return nil, missingSignature
	}
	signature, err := hex.DecodeString(header)
	if err != nil || len(signature) != sha256.Size {
		return nil, signatureFormat.withDetails("X-Oracle-Signature must be 64 hex digits, with no prefix")
	}
	body, err := httpjson.ReadBody(w, r)
	if err != nil {
		return nil, noRawBody.withDetails(err.Error())
	}
	if len(body) == 0 {
		return nil, noRawBody.withDetails("the request body is empty")
	}
	mac := hmac.New(sha256.New, []byte(*s.secret))
	mac.Write(body)
	if !hmac.Equal(signature, mac.Sum(nil)) {
		return nil, signatureMismatch
	}
	return httpjson.WithoutBOM(body), nil
}

type submitted struct {
	TxHash    string `json:"tx_hash"`
	Processed int    `json:"processed"`
}

func (s *Service) submitOne(w http.ResponseWriter, in signedRequest) *apiError {
	object, err := canon.ParseObject(in.body)
	if err != nil {
		return missingFields.withDetails(err.Error())
	}
	one, problems := s.options.Settings.readSubmission(object)
	if slices.Contains(problems, problemMissing) {
		return missingFields.withDetails(problems...)
	}
	if len(problems) > 0 {
		return submissionFailed.withDetails(problems...)
	}
	if failed := s.ingest(in, []submission{one}); failed != nil {
		return failed
	}
	httpjson.Write(w, http.StatusOK, response[submitted]{
		Success: true,
		Message: "Oracle risk submitted successfully",
		Data:    submitted{TxHash: one.txHash, Processed: 1},
	})
	return nil
}

type batchResult struct {
	Processed int      `json:"processed"`
	Failed    int      `json:"failed"`
	Total     int      `json:"total"`
	Errors    []string `json:"errors"`
}

func (s *Service) submitBatch(w http.ResponseWriter, in signedRequest) *apiError {
	items, failed := readBatch(in.body)
	if failed != nil {
		return failed
	}
	result := batchResult{Total: len(items), Errors: []string{}}
	var valid []submission
	for i, item := range items {
		if one, problems := s.options.Settings.readSubmission(item); len(problems) > 0 {
			result.Errors = append(result.Errors, fmt.Sprintf("Submission %d: %s", i, strings.Join(problems, "; ")))
		} else {
			valid = append(valid, one)
		}
	}
	if failed := s.ingest(in, valid); failed != nil {
		return failed
	}
	result.Processed, result.Failed = len(valid), len(result.Errors)
	s.refused.Add(float64(result.Failed))
	httpjson.Write(w, http.StatusOK, response[batchResult]{
		Success: result.Failed == 0,
		Message: fmt.Sprintf("Batch processed: %d succeeded, %d failed", result.Processed, result.Failed),
		Data:    result,
	})
	return nil
}

func readBatch(body []byte) (canon.Array, *apiError) {
	object, err := canon.ParseObject(body)
	if err != nil {
		return nil, invalidBatch.withDetails(err.Error())
	}
	if object.Has("submissions") && object.Has("records") {
		return nil, invalidBatch.withDetails("Send submissions or records, not both")
	}
	items, _ := (&aliases{object: object}).read("submissions", "records").(canon.Array)
	if len(items) == 0 {
		return nil, invalidBatch.withDetails("submissions must be a list of at least one score")
	}
	if len(items) > maxBatch {
		return nil, batchTooLarge.withDetails(fmt.Sprintf("A batch holds at most %d scores, not %d", maxBatch, len(items)))
	}
	return items, nil
}

// ingest stores the submissions in one transaction, and then broadcasts them.
func (s *Service) ingest(in signedRequest, submissions []submission) *apiError {
	err := s.options.Store.Update(in.request.Context(), func(tx store.Tx) error {
		for _, one := range submissions {
			score := assessment{TxHash: one.txHash, Score: one.score, ModelID: one.modelID, IngestedAt: in.received.Unix(), Source: in.source}
			if err := s.put(tx, score, one.risk); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return s.internal(in.request, err)
	}
	stored := s.options.Now()
	for _, one := range submissions {
		s.accepted.Inc()
		s.latency.Observe(stored.Sub(in.received).Seconds())
		s.hub.broadcast(func() *frame { return riskUpdatedFrame(one, stored) })
	}
	return nil
}
