// Everything in a status that somebody should act on, gravest first.

import { h } from '../dom.js';
import { coin, sentence } from '../format.js';
import { hash, shortLink } from '../ids.js';
import { intentHref, subjectHref } from '../parts.js';

export function attention(status) {
  const items = [...concerns(status)];
  return items.length > 0 && h('ul.attention', { 'aria-label': 'Needs attention' },
    items.map(([tone, title, ...detail]) => h('li.banner', { class: tone }, h('strong', null, title), ' ', detail)));
}

function* concerns({ ready, halted, problem, senders, endpoints, alerts = [], failingSubjects = [] }) {
  if (!ready) yield ['bad', halted ? 'Halted.' : 'Not ready.', sentence(problem)];
  // Whatever stops the daemon stops every sender too, and has been said.
  for (const reason of new Set(senders.filter((s) => ready && s.code).map((s) => s.reason))) {
    yield ['bad', 'Intents are waiting.', sentence(reason)];
  }
  // The other alerts are shown from their causes, which end sooner.
  for (const { intent, message } of alerts.filter((a) => a.intent)) {
    yield ['bad', 'Stalled.', sentence(message), ' ', shortLink(intentHref(intent), intent.id)];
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
