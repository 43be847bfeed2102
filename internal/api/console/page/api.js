// The daemon's HTTP API. The token travels in a header and there is no cookie,
// so another site has nothing to ride on.

const patience = 15_000;

/** A request that failed. Its status is 0 if the daemon gave no answer. */
class ApiError extends Error {
  constructor(status, message, code) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

export class Api {
  #token;

  constructor(token, chain) {
    this.#token = token;
    this.chain = chain;
  }

  on(chain) {
    return new Api(this.#token, chain);
  }

  /** Paths are relative, so that a proxy may serve the daemon under a prefix. */
  get(path, query = {}) {
    return this.#send(withQuery(path, query), {});
  }

  post(path, body) {
    return this.#send(path, { method: 'POST', body: JSON.stringify(body) }, { 'Content-Type': 'application/json' });
  }

  async #send(path, request, headers) {
    let response, body;
    try {
      response = await fetch(path, {
        ...request,
        headers: { ...headers, Authorization: `Bearer ${this.#token}`, ...(this.chain && { 'Sigrelay-Chain-Id': this.chain }) },
        cache: 'no-store',
        redirect: 'error',
        signal: AbortSignal.timeout(patience),
      });
      body = await response.json();
    } catch (error) {
      // What is not JSON comes from a proxy in front of the daemon.
      throw new ApiError(0, error.name === 'TimeoutError' ? 'The daemon did not answer in time.' : 'The daemon is unreachable.');
    }
    if (!response.ok) throw new ApiError(response.status, body.error ?? body.detail ?? `status ${response.status}`, body.code);
    return body;
  }
}

/** Adds the parameters that have a value. */
export function withQuery(path, query) {
  const text = new URLSearchParams(Object.entries(query).filter(([, value]) => value)).toString();
  return text ? `${path}?${text}` : path;
}
