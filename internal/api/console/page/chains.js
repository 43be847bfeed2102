// The daemon's chains. With several, an address starts with its chain: #@137/trades.

import { h } from './dom.js';

let chains = [];

export function setChains(list) {
  chains = list;
}

export const allChains = () => chains;

export const several = () => chains.length > 1;

export const chainOf = (id) => chains.find((chain) => chain.chainId === id);

export const heldInAll = () => chains.reduce((sum, chain) => sum + chain.held, 0);

export const alertsInAll = () => chains.reduce((sum, chain) => sum + chain.alerts, 0);

/** The chain that an address names, if the token may use it. */
export const chainAt = (fragment) => chainOf(Number(fragment.match(/^#@(\d+)/)?.[1]))?.chainId;

/** The address of a path such as '/trades' on a chain. With no chain, it stays on the one that is open. */
export const onChain = (id, path) => (id && several() ? `#@${id}${path}` : `#${path}`);

export const chainBadge = (id) => several() && h('span.badge.chain', null, `chain ${id}`);

export function chainSwitch({ chain, view }) {
  const label = ({ chainId, ready, paused }) => `Chain ${chainId}${ready ? '' : ', not ready'}${paused ? ', paused' : ''}`;
  const onchange = (event) => { location.hash = onChain(event.target.value, `/${view.section}`); };
  return several() && h('select.chains', { 'aria-label': 'Chain', value: String(chain), onchange },
    chains.map((each) => h('option', { key: each.chainId, value: String(each.chainId) }, label(each))));
}
