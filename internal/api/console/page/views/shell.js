// What surrounds every view: the navigation, the search box, the connection, a pause and any failure.

import { alertsInAll, chainSwitch, heldInAll } from '../chains.js';
import { h } from '../dom.js';
import { count, moment, sentence, short } from '../format.js';
import { badge, empty, intentHref, muted } from '../parts.js';
import { pauseBanner, pauseButton } from './pause.js';
import { searchBox } from './search.js';

const sections = {
  '': 'Overview', alerts: 'Alerts', reviews: 'Reviews', intents: 'Intents', trades: 'Trades', credits: 'Credits',
  subjects: 'Subjects', attestations: 'Attestations', events: 'Events', triggers: 'Triggers',
};
const flowNeeded = { credits: 'escrow', triggers: 'trigger' };

function navigation({ view, status }) {
  const waiting = { alerts: [alertsInAll(), 'bad'], reviews: [heldInAll(), 'warn'] };
  return h('nav', { 'aria-label': 'Sections' }, Object.entries(sections).map(([section, name]) => {
    const [n, tone] = waiting[section] ?? [];
    return (!flowNeeded[section] || status?.flows?.includes(flowNeeded[section])) &&
      h('a', { key: section, href: `#/${section}`, 'aria-current': section === view.section && 'page' }, name, n > 0 && badge(count(n), tone));
  }));
}

export const brand = () => h('span.brand', null, h('img', { src: 'console/icon.svg', alt: '', width: 22, height: 22 }), 'sigrelay');

/** The title tells a background tab's owner whether to look. */
export function windowTitle({ view, status, outage }) {
  const trouble = outage || status?.ready === false || alertsInAll() > 0 ? '⚠ ' : '';
  const held = heldInAll() ? `(${heldInAll()}) ` : '';
  return `${trouble}${held}${view.title} · sigrelay`;
}

export function shell(session, signOut) {
  const { view, status, outage, viewError } = session;
  const unused = viewError?.code === 'NOT_CONFIGURED' && view.unused;
  return [
    h('header.top', null,
      brand(),
      navigation(session),
      searchBox(session),
      chainSwitch(session),
      connection(session),
      pauseButton(session),
      h('button.quiet.sign-out', { onclick: signOut }, 'Sign out')),
    status && h('div.everywhere', null, pauseBanner(session)),
    h('main', { key: view.title, tabindex: -1, 'aria-label': view.title },
      outage ? outageBanner(session) : viewError && !unused && banner(sentence(viewError.message)),
      notice(session.notice),
      status ? h('div.view', { class: outage && 'stale' }, unused ? unusedView(session) : view.render(session)) : !outage && empty('Loading…')),
    status && h('footer.about', null, `Signed in as ${status.token.name} · chain ${status.chainId} · version ${status.version}`),
  ];
}

function unusedView({ view, viewError }) {
  return [h('h1', null, view.title), h('section.panel.empty', null, h('p.unused', null, view.unused), muted(sentence(viewError.message)))];
}

function connection({ status, outage }) {
  if (outage) return h('span.pulse.bad', null, 'Offline');
  if (!status) return null;
  return status.ready ? h('span.pulse.good', null, 'Live') : h('span.pulse.warn', null, 'Not ready');
}

const banner = (...text) => h('p.banner.bad', { role: 'alert' }, text);

function outageBanner({ outage, statusAt }) {
  return banner(h('strong', null, sentence(outage.message)), ' Trying again.', statusAt && ` This page is as of ${moment(statusAt / 1000)}.`);
}

function notice(decision) {
  return decision && h('p.banner.notice', { role: 'status', tabindex: -1 },
    h('strong', null, decision.done), ` ${decision.intent.kind} `,
    h('a.mono', { href: intentHref(decision.intent), title: decision.intent.id }, short(decision.intent.id)), '.', decision.rest && ` ${decision.rest}`);
}
