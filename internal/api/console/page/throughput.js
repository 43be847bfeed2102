// Counts what is mined while the page is open, from the totals in the status.

const bars = 60;
// The chart widens from two minutes to an hour as the page stays open.
const barWidths = [2_000, 10_000, 60_000];

export class Throughput {
  #samples = [];

  observe(at, total) {
    const last = this.#samples.at(-1);
    // The total falls in a reorg, and when old intents are forgotten.
    this.#samples.push({ at, total, mined: last ? last.mined + Math.max(total - last.total, 0) : 0 });
    while (this.#samples[1]?.at < at - (bars + 1) * barWidths.at(-1)) this.#samples.shift();
  }

  /** Returns the milliseconds in a bar, and each bar's count, oldest first: null before the page was open. */
  series() {
    const first = this.#samples[0].at;
    const last = this.#samples.at(-1).at;
    const width = barWidths.find((w) => last - first <= (bars + 5) * w) ?? barWidths.at(-1);
    const counts = Array.from({ length: bars }, (_, i) => {
      const end = (Math.ceil(last / width) - (bars - 1 - i)) * width;
      return end < first ? null : this.#minedBy(end) - this.#minedBy(end - width);
    });
    return { width, counts };
  }

  // A background tab polls rarely, so what one poll finds is spread over the time since the last.
  #minedBy(time) {
    const i = this.#samples.findIndex((sample) => sample.at > time);
    if (i <= 0) return this.#samples.at(i).mined;
    const [from, to] = this.#samples.slice(i - 1, i + 1);
    return Math.round(from.mined + ((to.mined - from.mined) * (time - from.at)) / (to.at - from.at));
  }
}
