package main

import (
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// flagOfField names the flag that gives each field of the API's requests.
var flagOfField = map[string]string{
	"subject": "subject", "type": "type", "data": "data", "dataHash": "data-hash", "uri": "uri", "expiresAt": "expires-at",
	"version": "payload-version", "score": "score", "riskTier": "tier", "confidenceBps": "confidence-bps", "modelId": "model-id",
	"reasons": "reason", "evidence": "evidence", "reason": "reason",
	"tradeId": "trade", "inrAmount": "amount", "payerVpa": "payer", "payeeVpa": "payee", "rail": "rail", "utr": "utr",
	"paidAt": "paid-at", "riskScore": "risk", "reference": "reference", "status": "status",
	"obligorId": "obligor", "tenorDays": "tenor", "asOf": "asof", "notional": "notional", "features": "features",
	"message": "message", "args": "args", "signature": "signature", "signer": "signer",
	"portfolioId": "portfolio-id", "state": "state", "kind": "kind", "order": "order", "after": "after", "Idempotency-Key": "idempotency-key",
	"from": "from", "to": "to", "txHash": "tx",
	"issuer": "issuer", "expiresBefore": "expires-before", "minScore": "min-score", "maxScore": "max-score",
}

// fieldsOf returns those of the named fields whose flags have a value.
func fieldsOf(c *cli.Context, names ...string) (remote.Fields, error) {
	fields := remote.Fields{}
	for _, name := range names {
		text := c.String(flagOfField[name])
		if !utf8.ValidString(text) {
			return nil, command.Usagef("--%s is not UTF-8 text", flagOfField[name])
		}
		if text != "" {
			fields[name] = text
		}
	}
	return fields, nil
}

// checkFields reads fields as the daemon will, and reports every fault as wrong usage.
func checkFields[T any](c *cli.Context, fields remote.Fields, read func(*field.Object) T) (T, error) {
	object := field.FromText(fields)
	value := read(object)
	var faults []error
	for _, fault := range object.Errs() {
		faults = append(faults, blameFlag(c, fault))
	}
	return value, errors.Join(faults...)
}

// blameFlag turns a fault in a field, found here or by the daemon, into wrong usage of its flag.
func blameFlag(c *cli.Context, err error) error {
	var name string
	if fault, ok := errors.AsType[*field.Error](err); ok {
		name, err = fault.Field, fault
	} else if refusal, ok := errors.AsType[*client.Error](err); ok && refusal.Field != "" {
		name, err = refusal.Field, errors.New(refusal.Message)
	}
	top, _, _ := strings.Cut(name, ".")
	if flag, known := flagOfField[top]; known && c.Value(flag) != nil {
		return command.Usagef("--%s%s", flag, strings.Replace(strings.TrimPrefix(err.Error(), top), ".", ": ", min(1, strings.Count(name, "."))))
	}
	return err
}

// parseSubject and parseHash check an argument here, and return it as the client takes it.
func parseSubject(text string) (string, error) {
	subject, err := ocx.ParseSubject(text)
	return subject.String(), err
}

func parseHash(text string) (client.Hash, error) {
	hash, err := field.ParseHash(text)
	return client.Hash(hash.Hex()), err
}

// readInput returns a file's content, or for "-" that of standard input.
func readInput(c *cli.Context, path string) ([]byte, error) {
	if path == "-" {
		return io.ReadAll(c.App.Reader)
	}
	return os.ReadFile(path)
}
