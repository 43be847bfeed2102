// A subject's commits, as a chart and a list.

import { h } from '../dom.js';
import { moment, sentence } from '../format.js';
import { shortHash } from '../ids.js';
import { pagePanel } from '../lists.js';
import { empty, panel, table } from '../parts.js';

const maxScore = 1000;

/** A reason's name, with its points where they are known. */
export const withPoints = (reason, points) => (points?.[reason] ? `${reason} (${points[reason] > 0 ? '+' : '−'}${Math.abs(points[reason])})` : reason);

export function historyPanels(page, path, after) {
  if (page.history.length === 0) return panel('History', null, empty('The daemon has seen no commit.'));
  return [
    panel('History', 'the score after each commit', chart(page.history.toReversed())),
    pagePanel({ data: page }, path, { after }, table([
      { name: 'Cause', class: 'lead', cell: (c) => sentence(c.cause).slice(0, -1) },
      { name: 'Score', class: 'number named', cell: scoreChange },
      { name: 'Reasons', class: 'text', cell: reasons },
      { name: 'Transaction', cell: (c) => shortHash(c.txHash, 'tx') },
      { name: 'Time', class: 'number', cell: (c) => moment(c.time) },
    ], page.history, (c) => c.txHash + c.score)),
  ];
}

const scoreChange = ({ score, previousScore }) => (previousScore === null || previousScore === score ? String(score) : `${previousScore} → ${score}`);

function reasons({ reasonsGained, reasonsLost, points }) {
  const each = (verb, names) => names.map((name) => `${verb} ${withPoints(name, points)}`);
  return [...each('gained', reasonsGained), ...each('lost', reasonsLost)].join(', ');
}

function chart(commits) {
  const [first, last] = [commits[0], commits.at(-1)];
  return h('figure.chart', null,
    h('svg', { viewBox: `0 0 ${commits.length} ${maxScore}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': `From ${first.score} to ${last.score}` },
      commits.map((c, i) => {
        const tall = Math.max(c.score, 10);
        return h('rect', { class: c.score < c.previousScore && 'fall', x: i + 0.05, y: maxScore - tall, width: 0.9, height: tall },
          h('title', null, `${scoreChange(c)} at ${moment(c.time)}: ${c.cause}`));
      })),
    h('figcaption', null, [first, last].map((c) => h('span', null, `${c.score} at ${moment(c.time)}`))));
}
