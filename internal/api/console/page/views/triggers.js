// What each trigger has fired and skipped, and why it waits.

import { h } from '../dom.js';
import { brief, count, moment } from '../format.js';
import { age, empty, intentHref, muted, table } from '../parts.js';

export function triggersView() {
  return {
    section: 'triggers',
    title: 'Triggers',
    load: (api) => api.get('v1/triggers'),
    render: ({ data }) => [h('h1', null, 'Triggers'), h('section.panel', null, data?.triggers.length > 0 ? triggerTable(data) : empty(data ? 'This daemon has no triggers.' : 'Loading…'))],
  };
}

function triggerTable({ chainId, triggers }) {
  const about = (t) => [
    h('strong', null, t.name), ' ', muted(`${t.source} → ${t.action}`),
    t.waits && h('p.waits', null, brief(`it waits: ${t.waits}`)),
    t.lastSkip && h('p.note', null, brief(`last skipped: ${t.lastSkip}`)),
  ];
  return table([
    { name: 'Trigger', class: 'lead', cell: about },
    ...[['Fired', 'fired'], ['Waiting', 'waiting'], ['Skipped', 'skipped']].map(([name, key]) => ({ name, class: 'number named', cell: (t) => count(t[key]) })),
    { name: 'Last run', class: 'number named', cell: (t) => t.lastIntent && h('a', { href: intentHref({ chainId, id: t.lastIntent }) }, age(t.lastRun)) },
    { name: 'Next run', class: 'number named', cell: (t) => t.nextRun && moment(t.nextRun) },
  ], triggers, (t) => t.name);
}
