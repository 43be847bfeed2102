// What the lists share. A list's filter and page live in the address, so that it can be shared.

import { withQuery } from './api.js';
import { h } from './dom.js';
import { count } from './format.js';
import { field, form } from './parts.js';

export const pageSize = 25;

/** A link for each value of one parameter, and one for all. */
export function chips(path, filter, name, values, counts) {
  return h('nav.chips', { 'aria-label': `By ${name}` }, ['', ...values].map((value) =>
    h('a', { href: withQuery(path, { ...filter, [name]: value }), 'aria-current': value === filter[name] },
      value || 'all', counts?.[value] !== undefined && h('span', null, count(counts[value])))));
}

/** The list's own fields, and then the days that it covers. */
export function filterForm(path, filter, ...fields) {
  const day = (label, name) => field(label, h('input', { type: 'date', name, value: filter[name] }));
  return form('form.filter', (values) => { location.hash = withQuery(path, { ...filter, ...values }); },
    fields, day('From (UTC)', 'from'), day('To (UTC)', 'to'), h('button', null, 'Filter'));
}

/** One page of a list, with links to the first page and the next. */
export function pagePanel({ data, viewError }, path, { after, ...filter }, content, [first, next] = ['Newest', 'Older']) {
  return (data || !viewError) && h('section.panel', null,
    content,
    (after || data?.next) && h('footer', null,
      after && h('a', { key: 'first', href: withQuery(path, filter) }, `← ${first}`),
      data?.next && h('a.older', { href: withQuery(path, { ...filter, after: data.next }) }, `${next} →`)));
}
