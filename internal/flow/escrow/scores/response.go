package scores

import (
	"errors"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/store"
)

// response is the body of a request that was carried out.
type response[T any] struct {
	Success bool   `json:"success"`
	Message string `json:"message,omitempty"`
	Data    T      `json:"data"`
}

// apiError is one of the protocol's errors.
type apiError struct {
	status  int
	Success bool     `json:"success"`
	Message string   `json:"error"`
	Code    string   `json:"code"`
	Details []string `json:"details,omitempty"`
}

func newAPIError(status int, code, message string) *apiError {
	return &apiError{status: status, Code: code, Message: message}
}

var (
	authRequired      = newAPIError(http.StatusUnauthorized, "AUTH_REQUIRED", "Oracle authentication required")
	authConfigMissing = newAPIError(http.StatusInternalServerError, "AUTH_CONFIG_MISSING", "Authentication not configured")
	missingSignature  = newAPIError(http.StatusUnauthorized, "MISSING_SIGNATURE", "X-Oracle-Signature header missing")
	signatureFormat   = newAPIError(http.StatusUnauthorized, "INVALID_SIGNATURE_FORMAT", "Signature format invalid")
	signatureMismatch = newAPIError(http.StatusUnauthorized, "SIGNATURE_MISMATCH", "HMAC signature verification failed")
	noRawBody         = newAPIError(http.StatusBadRequest, "NO_RAW_BODY", "Raw body not available for verification")
	missingFields     = newAPIError(http.StatusBadRequest, "MISSING_FIELDS", "Required fields missing from request")
	invalidBatch      = newAPIError(http.StatusBadRequest, "INVALID_BATCH", "Batch format invalid")
	batchTooLarge     = newAPIError(http.StatusBadRequest, "BATCH_TOO_LARGE", "Batch exceeds size limit")
	submissionFailed  = newAPIError(http.StatusBadRequest, "SUBMISSION_FAILED", "Submission failed")
	invalidTxHash     = newAPIError(http.StatusBadRequest, "INVALID_TX_HASH", "Transaction hash format invalid")
	riskNotFound      = newAPIError(http.StatusNotFound, "RISK_NOT_FOUND", "Oracle assessment not found")
	tooManyLookups    = newAPIError(http.StatusTooManyRequests, "RATE_LIMITED", "Too many lookups without a token: try again, or ask /api/oracle/risk for the score alone")
	internalError     = newAPIError(http.StatusInternalServerError, "INTERNAL_ERROR", "Internal server error")
	storeUnavailable  = newAPIError(http.StatusServiceUnavailable, "STORE_UNAVAILABLE", "This instance does not lead, or cannot reach its database").
				withDetails("A submission may have been stored all the same; sending it again is safe")
)

// withDetails returns a copy of the error with details.
func (f *apiError) withDetails(details ...string) *apiError {
	detailed := *f
	detailed.Details = details
	return &detailed
}

func (f *apiError) write(w http.ResponseWriter) {
	if f.status == http.StatusServiceUnavailable || f.status == http.StatusTooManyRequests {
		httpjson.AskToRetry(w)
	}
	httpjson.Write(w, f.status, f)
}

// internal logs err, which the client must not see.
func (s *Service) internal(r *http.Request, err error) *apiError {
	if errors.Is(err, store.ErrUnavailable) {
		return storeUnavailable
	}
	if r.Context().Err() == nil {
		s.options.Log.Error("a Dytallix request failed", "route", r.Pattern, "error", err)
	}
	return internalError
}
