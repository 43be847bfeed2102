import type { Schemas } from './types.js';

/** The daemon answered with an error. */
export class RefusedError extends Error {
  override name = 'RefusedError';
  /** For programs, such as INVALID_FIELD. It is missing if a proxy answered. */
  readonly code: string | undefined;
  /** The part of the request that is at fault, if one is. */
  readonly field: string | undefined;
  /** Set if the daemon has kept the request all the same, for a person to decide. */
  readonly intentId: string | undefined;

  constructor(
    readonly status: number,
    problem: Partial<Schemas['Problem']>,
  ) {
    super(problem.error ?? `the daemon answered with status ${status}`);
    this.code = problem.code;
    this.field = problem.field;
    this.intentId = problem.intentId;
  }
}

/** The daemon may or may not have acted. Repeating the request with the same idempotency key is safe. */
export class UnansweredError extends Error {
  override name = 'UnansweredError';

  constructor(
    readonly idempotencyKey: string | undefined,
    cause: unknown,
  ) {
    super('the daemon did not answer', { cause });
  }
}
