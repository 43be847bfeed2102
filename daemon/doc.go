// Package daemon runs sigrelay inside your own program, with your own flows and log handlers.
//
// [Run] does what `sigrelay run` does. A [Flow] turns requests into contract calls, and a
// [Handler] keeps state that follows the chain's logs. Write their structs with field
// names: later versions may add fields.
//
// # Guarantees
//
//   - A flow's intents are stored, simulated, sent, replaced and followed to finality like
//     any other, with idempotency keys, the queue's limit, receipts and webhooks. They share a
//     transaction only with each other and with the config's actions.
//   - Before an intent is prepared again, its effect is looked for in the chain's logs and in its
//     transactions' receipts. If the daemon knows that the flow has missed logs, an intent
//     that may have landed unseen is held for a person instead. So is one that was open in a restored backup.
//   - Each confirmed log changes a handler's state once, in chain order, through restarts,
//     reorgs and rewinds.
//   - An error or a panic in Check, Prepare or Handle stops only that request, lane or handler.
//   - The stock binary opens the same config and database. It keeps your intents and state,
//     and prepares no call for them. A handler that has missed logs meanwhile raises an alert.
//
// # What you must keep to
//
//   - Check, Effect and Handle may run inside a store transaction, for which every other
//     writer waits. They must be quick, and never wait on the network or the daemon's API.
//   - A flow's functions run concurrently, and beside the handlers.
//   - Prepare runs in the loops that send for every flow, so a slow one delays the others, by
//     up to seven seconds a round. It must let no signature leave the process.
//   - Calls are paid for by keys.senders, out of relayer.max_spend_per_day, and may come
//     straight from those accounts. Let no requester choose a call's target or selector.
package daemon
