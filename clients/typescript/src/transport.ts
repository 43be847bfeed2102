import { setTimeout as sleep } from 'node:timers/promises';
import { RefusedError, UnansweredError } from './errors.js';

export interface Options {
  /** The daemon's address, such as http://127.0.0.1:3000. */
  url: string;
  token: string;
  /** One of the daemon's chains. The default is its main one. */
  chainId?: number;
  /** How long a request is retried after its first failure. The default is 15 seconds. */
  patienceMs?: number;
  fetch?: typeof fetch;
}

/** Every request is safe to repeat: it changes nothing, or has an idempotency key. */
export interface Request {
  path: string;
  query?: object | undefined;
  body?: object;
  key?: string;
  signal?: AbortSignal | undefined;
}

/** Longer than the daemon gives itself for an answer. */
const answerMs = 60_000;
const firstBackoffMs = 100;
const longestBackoffMs = 2000;

export async function send<Answer>(options: Options, request: Request): Promise<{ answer: Answer; headers: Headers }> {
  const url = urlOf(options, request);
  const init = initOf(options, request);
  let giveUp: number | undefined;
  let doubt: UnansweredError | undefined;
  for (let backoff = firstBackoffMs; ; backoff = Math.min(2 * backoff, longestBackoffMs)) {
    let refusal: RefusedError | undefined;
    let pause = backoff;
    try {
      const signal = AbortSignal.any([AbortSignal.timeout(answerMs), ...(request.signal ? [request.signal] : [])]);
      const response = await (options.fetch ?? fetch)(url, { ...init, signal });
      if (response.ok) return { answer: (await response.json()) as Answer, headers: response.headers };
      refusal = new RefusedError(response.status, (await response.json().catch(() => null)) ?? {});
      pause = Math.max(pause, 1000 * Number(response.headers.get('Retry-After')) || 0);
    } catch (cause) {
      doubt = new UnansweredError(request.key, cause);
    }
    if (refusal && refusal.status < 500 && refusal.status !== 429) throw request.key && doubt && precedesKey(refusal) ? doubt : refusal;
    if (refusal && request.key && mayHaveStored(refusal)) doubt = new UnansweredError(request.key, refusal);
    giveUp ??= performance.now() + (options.patienceMs ?? 15_000);
    // A later try that never got in says nothing of an earlier one.
    const outcome = doubt ?? refusal;
    if (performance.now() + pause > giveUp) throw outcome;
    await sleep(pause, null, { signal: request.signal }).catch(() => Promise.reject(outcome));
  }
}

const mayHaveStored = ({ status, code }: RefusedError) => status >= 500 && (status !== 503 || code === 'STORE_UNAVAILABLE');

/** Such a refusal comes before the daemon looks the key up, so it says nothing of an earlier try. */
const precedesKey = ({ status, code }: RefusedError) => status === 401 || status === 403 || !code;

function urlOf({ url }: Options, { path, query = {} }: Request): URL {
  const full = new URL(url.replace(/\/+$/, '') + path);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) full.searchParams.set(name, String(value));
  }
  return full;
}

function initOf({ token, chainId }: Options, { body, key }: Request): RequestInit {
  const headers = new Headers({ Authorization: `Bearer ${token}` });
  if (chainId) headers.set('Sigrelay-Chain-Id', String(chainId));
  if (key) headers.set('Idempotency-Key', key);
  if (!body) return { headers, redirect: 'manual' };
  headers.set('Content-Type', 'application/json');
  return { headers, redirect: 'manual', method: 'POST', body: JSON.stringify(body, exactly) };
}

function exactly(name: string, value: unknown): unknown {
  if (typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(`${name} is ${value}, which a number cannot hold exactly: give a bigint`);
  }
  return typeof value === 'bigint' ? String(value) : value;
}
