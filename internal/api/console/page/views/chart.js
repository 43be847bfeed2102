// The throughput chart.

import { h } from '../dom.js';
import { count, moment, plural } from '../format.js';
import { empty, panel } from '../parts.js';

const height = 100;
const steps = { 60: 'a minute', 3600: 'an hour', 86400: 'a day' };

export const periods = ['hour', 'day', 'month'];

export function chart(period, throughput) {
  const choice = h('nav.periods', { 'aria-label': 'Period' }, periods.map((name) =>
    h('a', { href: `#/?period=${name}`, 'aria-current': name === period }, name)));
  return panel('Throughput', choice, throughput ? figure(period, throughput) : empty('Loading…'));
}

function figure(period, { start, stepSeconds, counts }) {
  const peak = Math.max(...counts);
  const total = counts.reduce((sum, n) => sum + n, 0);
  const mined = `${total ? plural(total, 'intent') : 'Nothing was'} mined in the last ${period}`;
  const step = steps[stepSeconds] ?? `${count(stepSeconds / 60)} min`;
  const startOf = (x) => moment(Date.parse(start) / 1000 + x * stepSeconds);
  return h('figure.chart', null,
    h('p', null, mined),
    h('svg', { viewBox: `0 0 ${counts.length} ${height}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': mined },
      counts.map((n, x) => {
        const tall = Math.max((height * n) / Math.max(peak, 4), 2);
        return h('rect', { class: n === 0 && 'idle', x, y: height - tall, width: 0.75, height: tall },
          h('title', null, `${count(n)} in ${step}, from ${startOf(x)}`));
      })),
    h('figcaption', null, h('span', null, `1 ${period} ago`), total > 0 && h('span', null, `peak ${count(peak)} in ${step}`), h('span', null, 'now')));
}
