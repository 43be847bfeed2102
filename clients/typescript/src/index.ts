export { type Options, Sigrelay, type SubmitOptions, type WaitOptions } from './client.js';
export { RefusedError, UnansweredError } from './errors.js';
export type { components, operations, paths } from './schema.js';
export type { Accepted, CallRequest, Intent, Milestone, Schemas, Verdict, Webhook } from './types.js';
export { verifyWebhook } from './webhook.js';
