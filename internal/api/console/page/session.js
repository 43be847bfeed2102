// What the console knows while somebody is signed in, and the polling that keeps it fresh.

import { allChains, setChains } from './chains.js';

const pollInterval = 2000;
const pause = () => new Promise((resolve) => { setTimeout(resolve, pollInterval); });

export class Session {
  /** The last status that came, and when. */
  status;
  statusAt;
  /** Why the last poll got no status, if it did not. */
  outage;
  /** The open view, what it last loaded, and why its last load failed. */
  view;
  data;
  viewError;
  /** The last decision, to be confirmed on the page. */
  notice;
  /** Half-made decisions, by the id of their intent or alert. Those that were begun outlive a visit to another view. */
  drafts = new Map();
  /** The last search. It may be a UTR, so it is kept nowhere else. */
  query;
  /** The hashes of the payer that was last looked for, or why there are none. */
  payer = {};
  /** Whether the form that pauses the daemon is open, and why its last request failed. */
  pausing = {};

  #turn = 0;
  #onRefused;
  #onChains;

  constructor(api, { draw, onRefused, onChains }) {
    this.api = api;
    this.draw = draw;
    this.#onRefused = onRefused;
    this.#onChains = onChains;
  }

  get chain() {
    return this.api.chain;
  }

  may(scope) {
    return Boolean(this.status?.token.scopes.some((held) => held === scope || held === 'admin'));
  }

  open(view, chain = this.chain) {
    if (chain !== this.chain) Object.assign(this, { api: this.api.on(chain), status: undefined });
    Object.assign(this, { view, data: undefined, viewError: undefined, notice: undefined });
    for (const [id, draft] of this.drafts) if (!draft.reason) this.drafts.delete(id);
    this.draw();
    this.refresh();
  }

  /** Polls now. Answers to an earlier poll are dropped, so the page never goes back in time. */
  refresh() {
    this.stop();
    // Apart, so that a view which waits for the node does not hold up the status.
    this.#poll(() => this.#loadStatus(), (status, error) => this.#takeStatus(status, error));
    if (!this.chain) return;
    this.#poll(() => this.view.load(this.api, this), (data, error) => Object.assign(this, { data: data ?? this.data, viewError: error }));
  }

  stop() {
    this.#turn++;
  }

  async #poll(load, take) {
    for (const turn = this.#turn; turn === this.#turn; await pause()) {
      const [{ value, reason }] = await Promise.allSettled([load()]);
      if (turn !== this.#turn) return;
      take(value, reason);
      this.draw();
    }
  }

  async #loadStatus() {
    const known = () => allChains().map((chain) => chain.chainId).join();
    const [before, turn] = [known(), this.#turn];
    const { chains } = await this.api.on(undefined).get('v1/chains');
    if (turn !== this.#turn) return undefined;
    setChains(chains);
    if (known() !== before || !this.chain) this.#onChains();
    return this.api.get('v1/status');
  }

  #takeStatus(status, error) {
    this.outage = error;
    if (status) {
      this.status = status;
      this.statusAt = Date.now();
    } else if (error.status === 401 || error.status === 403) {
      this.#onRefused(error);
    }
  }
}
