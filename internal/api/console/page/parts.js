// The pieces that views are made of.

import { withQuery } from './api.js';
import { onChain } from './chains.js';
import { h } from './dom.js';
import { duration, moment } from './format.js';

const tones = {
  final: 'good', mined: 'good', up: 'good', released: 'good', used: 'good',
  queued: 'busy', sent: 'busy', open: 'busy', confirmed: 'busy',
  held: 'warn', behind: 'warn', avoided: 'warn', disputed: 'warn', unclaimed: 'warn',
  rejected: 'bad', down: 'bad', removed: 'bad', reversed: 'bad',
};

export const badge = (text, tone = tones[text]) => h('span.badge', { class: tone }, text);

export const code = (text) => text && h('code.code', null, text);

export const muted = (...children) => h('span.muted', null, children);

export const empty = (text) => h('p.empty', null, text);

export const intentHref = (intent) => onChain(intent.chainId, `/intents/${intent.id}`);

export const intentsHref = (filter) => withQuery('#/intents', filter);

export const subjectHref = (subject, chain) => onChain(chain, `/subjects/${encodeURIComponent(subject)}`);

export const tradeHref = (id, chain) => onChain(chain, `/trades/${id}`);

/** How long ago a time was, or its date once that is easier to read. */
export function age(time) {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  return h('time', { datetime: time, title: moment(time) }, seconds < 86400 ? `${duration(seconds)} ago` : moment(time));
}

export function panel(title, aside, ...children) {
  return h('section.panel', { key: title, 'aria-label': title },
    h('header', null, h('h2', null, title), aside && h('div.aside', null, aside)),
    children);
}

/** Names and values; a name with no value is left out. */
export function facts(values) {
  return h('dl.facts', null, Object.entries(values).map(([name, value]) =>
    value && h('div', { key: name }, h('dt', null, name), h('dd', null, value))));
}

/**
 * Each column is {name, cell(item), class}. On a phone, a "lead" column gets a line of its own
 * above the others, and a "named" one shows its name beside its value.
 */
export function table(columns, items, keyOf) {
  return h('table', null,
    h('thead', null, h('tr', null, columns.map((column) => h('th', { scope: 'col', class: column.class }, column.name)))),
    h('tbody', null, items.map((item) =>
      h('tr', { key: keyOf(item) }, columns.map((column) => h('td', { class: column.class, 'data-name': column.name }, column.cell(item)))))));
}

export function meter(share, label, tone) {
  return h('svg.meter', { class: tone, role: 'img', 'aria-label': label },
    h('rect', { width: `${Math.min(share, 1) * 100}%`, height: '100%' }));
}

export const field = (label, control) => h('label.field', null, h('span', null, label), control);

/** A form that hands its trimmed values to submit, and never leaves the page. */
export function form(selector, submit, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries([...new FormData(event.target)].map(([name, value]) => [name, value.trim()])));
  };
  return h(selector, { onsubmit }, children);
}

export const hexInput = (props) => h('input.mono', { placeholder: '0x…', autocomplete: 'off', autocapitalize: 'none', spellcheck: 'false', ...props });
