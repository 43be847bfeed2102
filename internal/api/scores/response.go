package scores

import (
	"errors"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/store"
)

// answer is the body of a request that was carried out.
type answer[T any] struct {
	Success bool   `json:"success"`
	Message string `json:"message,omitempty"`
	Data    T      `json:"data"`
}

// failure is one of the protocol's errors.
type failure struct {
	status  int
	Success bool     `json:"success"`
	Message string   `json:"error"`
	Code    string   `json:"code"`
	Details []string `json:"details,omitempty"`
}

func newFailure(status int, code, message string) *failure {
	return &failure{status: status, Code: code, Message: message}
}

var (
	authRequired      = newFailure(http.StatusUnauthorized, "AUTH_REQUIRED", "Oracle authentication required")
	authConfigMissing = newFailure(http.StatusInternalServerError, "AUTH_CONFIG_MISSING", "Authentication not configured")
	missingSignature  = newFailure(http.StatusUnauthorized, "MISSING_SIGNATURE", "X-Oracle-Signature header missing")
	signatureFormat   = newFailure(http.StatusUnauthorized, "INVALID_SIGNATURE_FORMAT", "Signature format invalid")
	signatureMismatch = newFailure(http.StatusUnauthorized, "SIGNATURE_MISMATCH", "HMAC signature verification failed")
	noRawBody         = newFailure(http.StatusBadRequest, "NO_RAW_BODY", "Raw body not available for verification")
	missingFields     = newFailure(http.StatusBadRequest, "MISSING_FIELDS", "Required fields missing from request")
	invalidBatch      = newFailure(http.StatusBadRequest, "INVALID_BATCH", "Batch format invalid")
	batchTooLarge     = newFailure(http.StatusBadRequest, "BATCH_TOO_LARGE", "Batch exceeds size limit")
	submissionFailed  = newFailure(http.StatusBadRequest, "SUBMISSION_FAILED", "Submission failed")
	invalidTxHash     = newFailure(http.StatusBadRequest, "INVALID_TX_HASH", "Transaction hash format invalid")
	riskNotFound      = newFailure(http.StatusNotFound, "RISK_NOT_FOUND", "Oracle assessment not found")
	tooManyLookups    = newFailure(http.StatusTooManyRequests, "RATE_LIMITED", "Too many lookups without a token: try again, or ask /api/oracle/risk for the score alone")
	internalError     = newFailure(http.StatusInternalServerError, "INTERNAL_ERROR", "Internal server error")
	storeUnavailable  = newFailure(http.StatusServiceUnavailable, "STORE_UNAVAILABLE", "This instance does not lead, or cannot reach its database").
				because("A submission may have been stored all the same; sending it again is safe")
)

// because returns a copy of the failure with details.
func (f *failure) because(details ...string) *failure {
	detailed := *f
	detailed.Details = details
	return &detailed
}

func (f *failure) write(w http.ResponseWriter) {
	if f.status == http.StatusServiceUnavailable || f.status == http.StatusTooManyRequests {
		httpjson.AskToRetry(w)
	}
	httpjson.Write(w, f.status, f)
}

// internal logs err, which the client must not see.
func (s *Service) internal(r *http.Request, err error) *failure {
	if errors.Is(err, store.ErrUnavailable) {
		return storeUnavailable
	}
	if r.Context().Err() == nil {
		s.options.Log.Error("a Dytallix request failed", "route", r.Pattern, "error", err)
	}
	return internalError
}
