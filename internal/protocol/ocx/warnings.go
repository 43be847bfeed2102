package ocx

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// Below this many basis points, a coverage ratio was probably typed as a ratio
// or a percentage.
const lowestLikelyDSCR = 1000

var (
	kybType, dscrType, noiType, sponsorType = Label("KYB_PASS"), Label("DSCR_BPS"), Label("NOI_USD6"), Label("SPONSOR_TRACK")

	failureWord = regexp.MustCompile(`(?i)^(false|n|no|fail(ed|ure)?|reject(ed)?|declined|denied|not[ _-]?(ok|passed|verified|approved))$`)

	// typeOfWord has the words by which a label shows which type it means.
	typeOfWord = map[string]string{"KYB": "KYB_PASS", "KYC": "KYB_PASS", "DSCR": "DSCR_BPS", "NOI": "NOI_USD6", "SPONSOR": "SPONSOR_TRACK"}
)

// TakesAmount reports whether the statement's type means nothing without data.
func (s Statement) TakesAmount() bool { return s.Type == dscrType || s.Type == noiType }

// Contradicts reports whether text says that a check failed, while the engine
// counts the statement as a pass by its presence alone.
func (s Statement) Contradicts(text string) bool {
	return s.countsByPresence() && failureWord.MatchString(field.Trim(text))
}

func (s Statement) countsByPresence() bool { return s.Type == kybType || s.Type == sponsorType }

// PresenceAdvice completes a warning about something that the statement contradicts.
func (s Statement) PresenceAdvice() string {
	return `reads as "failed", but the engine raises the score for any ` + LabelName(s.Type) +
		", whatever its data: for a failure attest nothing, and revoke any earlier one"
}

// Warnings says where a valid statement will not have the effect that it seems
// to ask for. The label is its type as written, and hasData is false if no data was given.
func (s Statement) Warnings(label string, hasData bool) (warnings []*field.Error) {
	if slices.Contains(engineHashes, s.Type) {
		label = LabelName(s.Type)
	}
	if warning := LabelWarning(label); warning != "" {
		warnings = append(warnings, field.Errorf("type", "is suspect, since %s", warning))
	}
	zero, spelt := s.Data == common.Hash{}, string(bytes.Trim(s.Data[:], "\x00"))
	switch n := s.Data.Big(); {
	case !hasData:
	case zero && s.countsByPresence():
		warnings = append(warnings, field.Errorf("data", "is 0, which %s", s.PresenceAdvice()))
	case len(spelt) > 1 && s.Contradicts(spelt): // One byte is a small number.
		warnings = append(warnings, field.Errorf("data", "spells %q, which %s", spelt, s.PresenceAdvice()))
	case zero && s.Type == noiType:
		warnings = append(warnings, field.Errorf("data", "is empty or zero for NOI_USD6, which attests an income of nothing and still raises a wallet's score"))
	case s.Type == dscrType && n.IsUint64() && n.Uint64() < lowestLikelyDSCR:
		warnings = append(warnings, field.Errorf("data", "is empty or very low for DSCR_BPS, which is in basis points: a ratio of 1.35 is 13500"))
	}
	return warnings
}

// StatementWarnings returns the warnings about a request to attest, as sentences.
func StatementWarnings(request *field.Object) (warnings []string) {
	for _, warning := range ReadStatement(request).Warnings(request.Verbatim("type"), request.Has("data")) {
		warnings = append(warnings, warning.Error())
	}
	return warnings
}

// LabelWarning explains that a label looks meant for the engine but is none of
// its types. It is empty for those types, and for a label of the issuer's own.
func LabelWarning(label string) string {
	label = field.Trim(label)
	if slices.Contains(typeLabels, label) {
		return ""
	}
	words := strings.FieldsFunc(strings.ToUpper(label), func(r rune) bool { return !unicode.IsLetter(r) })
	meant, resembles := field.Nearest(strings.Join(words, "_"), typeLabels)
	for _, word := range words {
		if !resembles && typeOfWord[word] != "" {
			meant, resembles = typeOfWord[word], true
		}
	}
	if resembles && (meant == "KYB_PASS" || meant == "SPONSOR_TRACK") && slices.ContainsFunc(words, failureWord.MatchString) {
		return field.Quote(label) + " is ignored by the engine, which has no type for a failure: attest nothing, and revoke any earlier " + meant
	}
	if resembles {
		return field.Quote(label) + " is not the engine's " + meant + ": labels match exactly, letter case included, so the engine ignores it"
	}
	if slices.ContainsFunc(engineLabels, func(known string) bool { return field.SameName(known, label) }) {
		return field.Quote(label) + " names one of the engine's results and none of its types, so the engine ignores it"
	}
	return ""
}
