// All that somebody should act on, besides the review queue: the open alerts, and what the status shows before they are raised.

import { alertsInAll } from '../chains.js';
import { h } from '../dom.js';
import { coin, count, sentence } from '../format.js';
import { hash, shortLink } from '../ids.js';
import { subjectHref } from '../parts.js';
import { alertItem } from './alerts.js';

export function attention(session) {
  const { status, data } = session;
  // The status says the same of these, and more freshly.
  const said = (a) => a.chainId === status.chainId && (a.alert === 'alert.paused' || status.senders.some((s) => s.lowBalance && s.address.toLowerCase() === a.about.toLowerCase() && a.alert === 'alert.low_balance'));
  const pressing = data?.alerts.filter((a) => a.severity !== 'routine') ?? [];
  const more = data ? alertsInAll() - pressing.length : 0;
  const items = [
    ...pressing.filter((a) => !said(a)).map((a) => alertItem(session, a)),
    ...(more > 0 ? [h('li.banner.warn.more', null, h('a', { href: '#/alerts' }, `${count(more)} more in the alerts’ inbox`))] : []),
    ...[...concerns(status)].map(([tone, title, ...detail]) => h('li.banner', { class: tone }, h('strong', null, title), ' ', detail)),
  ];
  return items.length > 0 && h('ul.attention', { 'aria-label': 'Needs attention' }, items);
}

function* concerns({ ready, halted, problem, senders, endpoints, failingSubjects = [] }) {
  if (!ready) yield ['bad', halted ? 'Halted.' : 'Not ready.', sentence(problem)];
  // Whatever stops the daemon stops every sender too, and has been said.
  for (const reason of new Set(senders.filter((s) => ready && s.code).map((s) => s.reason))) {
    yield ['bad', 'Intents are waiting.', sentence(reason)];
  }
  for (const { url, error } of endpoints.filter((e) => e.state === 'down')) {
    yield ['warn', `${url} is down.`, error && sentence(error)];
  }
  for (const { address, balance } of senders.filter((s) => s.lowBalance)) {
    yield ['warn', 'Low balance.', hash(address), ` has ${coin(balance)} left for gas.`];
  }
  const scored = failingSubjects.filter(({ subject }) => subject.startsWith('0x'));
  if (scored.length > 0) {
    yield ['warn', 'The engine cannot evaluate', scored.map(({ subject }) => [shortLink(subjectHref(subject), subject), ' '])];
  }
  for (const { subject, error } of failingSubjects.filter((failure) => !scored.includes(failure))) {
    yield ['warn', `${subject} is stuck.`, sentence(error)];
  }
}
