package keystore

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"regexp"
	"strings"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/aws/retry"
	"github.com/aws/smithy-go"
	smithyhttp "github.com/aws/smithy-go/transport/http"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

const (
	wrongKind      = "it is not a signing key; create an asymmetric key with the spec ECC_SECG_P256K1 and the usage SIGN_VERIFY"
	badCredentials = "AWS does not accept the credentials; renew them, and check this machine's clock"
)

// kmsRefusals says what each of KMS's error codes means and, after a semicolon, what to do.
var kmsRefusals = map[string]string{
	"AccessDeniedException":               "permission is denied; allow kms:GetPublicKey and kms:Sign in the key's policy and the caller's",
	"DisabledException":                   "the key is disabled; enable it",
	"KMSInvalidStateException":            "the key is pending deletion or import, or otherwise out of use; restore and enable it",
	"NotFoundException":                   "there is no such key; check its name, the region and the account",
	"InvalidKeyUsageException":            wrongKind,
	"UnsupportedOperationException":       wrongKind,
	"UnrecognizedClientException":         badCredentials,
	"InvalidSignatureException":           badCredentials,
	"IncompleteSignatureException":        badCredentials,
	"ExpiredTokenException":               badCredentials,
	"MissingAuthenticationTokenException": badCredentials,
}

var errorCode = regexp.MustCompile(`^[A-Za-z]{1,64}$`)

// explainKMS words an error of the SDK. It never quotes a message: AWS's can repeat the
// request with its session token, and the SDK's the output of a credential process.
func explainKMS(operation string, err error) error {
	if failed, ok := errors.AsType[credentialsError](err); ok {
		cause, passing := causeOf(failed.cause)
		return unavailableIf(passing, fmt.Errorf("no AWS credentials could be had: %s; give the process a role, AWS_PROFILE or AWS_ACCESS_KEY_ID", cause))
	}
	if refusal, ok := errors.AsType[smithy.APIError](err); ok && kmsRefusals[refusal.ErrorCode()] != "" {
		return fmt.Errorf("%s gave %s: %s", operation, refusal.ErrorCode(), kmsRefusals[refusal.ErrorCode()])
	}
	cause, passing := causeOf(err)
	return unavailableIf(passing, fmt.Errorf("%s failed: %s", operation, cause))
}

// causeOf also reports whether the failure may pass by itself.
func causeOf(err error) (cause string, passing bool) {
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Sprintf("no answer within %s", remoteTimeout), true
	}
	if untrusted, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return untrusted.Error(), false
	}
	if network, ok := errors.AsType[*net.OpError](err); ok {
		return network.Error(), true
	}
	if _, ok := errors.AsType[*smithyhttp.RequestSendError](err); ok {
		return outbound.ErrBroken.Error(), true
	}
	response, ok := errors.AsType[*smithyhttp.ResponseError](err)
	if !ok {
		return "the SDK gave an error that is not shown, since it could hold a secret, but the AWS command line will show it", false
	}
	status, code := response.HTTPStatusCode(), ""
	if refusal, ok := errors.AsType[smithy.APIError](err); ok && errorCode.MatchString(refusal.ErrorCode()) {
		code = refusal.ErrorCode()
	}
	_, throttled := retry.DefaultThrottleErrorCodes[code]
	switch cause = strings.TrimSpace(fmt.Sprintf("HTTP %d %s", status, code)); {
	case throttled, status == http.StatusTooManyRequests:
		return "requests are being throttled (" + cause + ")", true
	case status == http.StatusOK: // It may have been cut short.
		return "its answer is malformed", true
	}
	return cause, status >= http.StatusInternalServerError
}

// markedCredentials tells a failure to get credentials from one of KMS itself.
type markedCredentials struct{ aws.CredentialsProvider }

func (m markedCredentials) Retrieve(ctx context.Context) (aws.Credentials, error) {
	credentials, err := m.CredentialsProvider.Retrieve(ctx)
	if err != nil {
		return credentials, credentialsError{err}
	}
	return credentials, nil
}

type credentialsError struct{ cause error }

func (credentialsError) Error() string { return "no AWS credentials could be had" }
