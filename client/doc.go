// Package client is a typed client of sigrelay's HTTP API. It needs only the standard library.
//
// A call such as [Client.Attest] or [Client.Pay] creates an [Intent]: something that must
// become true on the chain. The call returns once the intent is on the daemon's disk, and
// [Client.Wait] follows it from there.
//
// A request is retried only where that cannot do it twice: the daemon turned it away, it only
// reads, or it carries an idempotency key, as every request that creates an intent does. A
// refusal is an [*Error]. After an [*UnansweredError], the daemon may or may not have acted.
//
// The token goes to the given address alone, since no redirect is followed, and is in no error.
//
// In answers, a time.Time is by the daemon's clock, and an integer time is the chain's, in Unix
// seconds. Later releases may add fields to any struct, so name the fields in a literal, and may
// add values to any set of string constants.
package client
