// Hashes, addresses, ids and block numbers, with their copy buttons and their links to a block explorer.

import { copyButton } from './copy.js';
import { h } from './dom.js';
import { count, short } from './format.js';

let explorer;

/** Sets the explorer's base URL. Without one, nothing links to an explorer. */
export function setExplorer(base) {
  explorer = base;
}

/** The page is 'tx', 'address' or 'block'. With no page, the content is not a link. */
function explored(page, value, content) {
  if (!explorer || !page) return content;
  return h('a.explorer', { href: `${explorer}/${page}/${value}`, target: '_blank', rel: 'noreferrer' }, content);
}

const copyable = (text, content) => h('span.id', null, content, copyButton(text));

export const isAddress = (text) => /^0x[0-9a-f]{40}$/i.test(text);

export const isHash = (text) => /^0x[0-9a-f]{64}$/i.test(text);

// An address is known by its form. A transaction looks like any other hash, so the caller names its page.
const pageOf = (text) => isAddress(text) && 'address';

/** The whole value; one click selects it, unless it is a link. */
export const hash = (text, page = pageOf(text)) => text && copyable(text, explored(page, text, h('code.hash', null, text)));

export const shortHash = (text, page = pageOf(text)) => copyable(text, explored(page, text, h('code', { title: text }, short(text))));

/** A link to one of the console's own pages. */
export const shortLink = (href, id) => copyable(id, h('a.mono', { href, title: id }, short(id)));

export const blockLink = (number) => explored('block', number, count(number));
