import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { RefusedError } from './errors.js';
import { type Options, type Request, send } from './transport.js';
import type { Accepted, AnswerOf, BodyOf, CallRequest, CreatingPath, Intent, Milestone, PagedPath, QueryOf, ReadablePath, Schemas, Verdict } from './types.js';

export type { Options };

export interface WaitOptions {
  /** Resolves once the intent gets that far, ends or is held. None of these is an error, so check its state. */
  wait?: Milestone;
  /** Ends the wait early, with the intent as it was last seen. The daemon goes on working at it. */
  signal?: AbortSignal;
}

export interface SubmitOptions extends WaitOptions {
  /** The default is a random key, which covers this call's retries. Give an order's id to cover your own restarts too. */
  idempotencyKey?: string;
}

const milestones: readonly string[] = ['waiting', 'queued', 'sent', 'mined', 'final'];

function isOver({ state }: Intent, goal: Milestone): boolean {
  const reached = milestones.indexOf(state);
  return reached < 0 || reached >= milestones.indexOf(goal);
}

/** Talks to one chain of one daemon. */
export class Sigrelay {
  readonly #options: Options;

  constructor(options: Options) {
    this.#options = options;
  }

  /** Has the daemon make the call of one of its actions. */
  call(action: string, request: CallRequest, options?: SubmitOptions): Promise<Accepted> {
    return this.#create(`/v1/actions/${encodeURIComponent(action)}`, request, options);
  }

  /** Says whether a call would go through. It stores, signs and sends nothing. */
  check(action: string, request: CallRequest, signal?: AbortSignal): Promise<Verdict> {
    return this.#ask({ path: `/v1/actions/${encodeURIComponent(action)}/check`, body: request, signal });
  }

  /** Makes any other intent, such as with '/v1/payments'. */
  submit<Path extends CreatingPath>(path: Path, body: BodyOf<Path> & object, options?: SubmitOptions): Promise<Accepted> {
    return this.#create(path, body, options);
  }

  get<Path extends ReadablePath>(path: Path, query?: QueryOf<Path> & object): Promise<AnswerOf<Path>> {
    return this.#ask({ path, query });
  }

  /** Yields every page of a list. */
  async *pages<Path extends PagedPath>(path: Path, query?: QueryOf<Path> & object): AsyncGenerator<AnswerOf<Path>> {
    for (let after = {}; ; ) {
      const page = await this.#ask<AnswerOf<Path> & { next: string }>({ path, query: { ...query, ...after } });
      yield page as Awaited<AnswerOf<Path>>;
      if (!page.next) return;
      after = { after: page.next };
    }
  }

  /** Returns an intent. A wait goes on through the daemon's outages and restarts. */
  async intent(id: string, options: WaitOptions = {}): Promise<Intent> {
    return this.#follow(await this.#ask({ path: `/v1/intents/${encodeURIComponent(id)}`, signal: options.signal }), options);
  }

  async #create(path: string, body: object, { idempotencyKey, ...options }: SubmitOptions = {}): Promise<Accepted> {
    // It does not wait here, so that an ending signal finds the intent known.
    const { answer, headers } = await send<Schemas['Accepted']>(this.#options, { path, body, key: idempotencyKey || randomUUID(), signal: options.signal });
    const { warnings } = answer;
    // The intent is stored, so a refusal to show it again must not pass for a refusal of the request.
    const intent = await this.#follow(answer, options).catch(() => answer);
    return { ...intent, ...(warnings && { warnings }), replayed: headers.get('Idempotent-Replayed') === 'true' };
  }

  async #follow(known: Intent, { wait, signal }: WaitOptions): Promise<Intent> {
    let intent = known;
    while (wait && !isOver(intent, wait) && !signal?.aborted) {
      try {
        intent = await this.#ask({ path: `/v1/intents/${intent.id}`, query: { wait }, signal });
      } catch (error) {
        if (error instanceof RefusedError && error.status < 500 && error.status !== 429) throw error;
        await sleep(1000, null, { signal }).catch(() => {});
      }
    }
    return intent;
  }

  async #ask<Answer>(request: Request): Promise<Answer> {
    return (await send<Answer>(this.#options, request)).answer;
  }
}
