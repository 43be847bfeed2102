// What the console knows while somebody is signed in, and the polling that keeps it fresh.

import { Throughput } from './throughput.js';

const pollInterval = 2000;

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
  /** Half-made decisions by intent id. They outlive a visit to another view. */
  drafts = new Map();
  throughput = new Throughput();

  #timer;
  #turn = 0;
  #onRefused;

  constructor(api, { draw, onRefused }) {
    this.api = api;
    this.draw = draw;
    this.#onRefused = onRefused;
  }

  get mayReview() {
    return this.status?.token?.scopes.some((scope) => scope === 'review' || scope === 'admin') ?? true;
  }

  open(view) {
    Object.assign(this, { view, data: undefined, viewError: undefined, notice: undefined });
    this.draw();
    this.refresh();
  }

  /** Polls now. Answers to an earlier poll are dropped, so the page never goes back in time. */
  async refresh() {
    this.stop();
    const turn = this.#turn;
    const [status, data] = await Promise.allSettled([this.api.get('v1/status'), this.view.load(this.api)]);
    if (turn !== this.#turn) return;
    if ([401, 403].includes(status.reason?.status)) {
      this.#onRefused(status.reason);
      return;
    }
    this.#timer = setTimeout(() => this.refresh(), pollInterval);
    this.outage = status.reason;
    this.viewError = data.reason;
    this.data = data.value ?? this.data;
    if (status.value) {
      this.status = status.value;
      this.statusAt = Date.now();
      this.throughput.observe(this.statusAt, this.status.counts.mined + this.status.counts.final);
    }
    this.draw();
  }

  stop() {
    clearTimeout(this.#timer);
    this.#turn++;
  }
}
