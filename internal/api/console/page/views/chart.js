// The throughput chart.

import { h } from '../dom.js';
import { count, duration, plural } from '../format.js';
import { panel } from '../parts.js';

const height = 100;

export function chart(throughput) {
  const { width, counts } = throughput.series();
  const peak = Math.max(...counts);
  const mined = `${plural(counts.reduce((sum, n) => sum + n, 0), 'intent')} mined`;
  const [bar, span] = [duration(width / 1000), duration((counts.length * width) / 1000)];
  return panel('Throughput', mined,
    h('figure.chart', null,
      h('svg', { viewBox: `0 0 ${counts.length} ${height}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': `${mined} in the last ${span}` },
        counts.map((n, x) => {
          const tall = Math.max((height * n) / Math.max(peak, 4), 2);
          return h('rect', { class: n === null ? 'unwatched' : n === 0 && 'idle', x, y: height - tall, width: 0.75, height: tall },
            h('title', null, n === null ? 'Before this page was opened' : `${count(n)} in ${bar}`));
        })),
      h('figcaption', null, h('span', null, `${span} ago`), h('span', null, `peak ${count(peak)} in ${bar}`), h('span', null, 'now'))));
}
