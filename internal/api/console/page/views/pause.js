// Pausing and resuming the daemon.

import { allChains, several } from '../chains.js';
import { h } from '../dom.js';
import { moment, sentence } from '../format.js';
import { form } from '../parts.js';

const effect = 'Nothing is signed or sent, except disputes that protect a trade. Requests are still accepted, and wait.';

export function pauseButton(session) {
  const onclick = () => {
    showForm(session, true);
    document.querySelector('.pause input').focus();
  };
  return session.may('admin') && !session.status.pause && h('button.quiet.ask-pause', { onclick }, 'Pause');
}

/** The pause that is in force, or else the form that asks for one. */
export function pauseBanner(session) {
  const { pause } = session.status;
  const error = h('p.error', { role: 'alert' }, session.pausing.error);
  if (pause) {
    return h('div.pause.banner.bad', { role: 'status' },
      h('p', null, h('strong', null, `Paused by ${pause.by}`), ` at ${moment(pause.at)}: `, h('bdi', null, sentence(pause.reason)), ` ${effect}`),
      session.may('admin') && h('button.resume', { onclick: () => send(session, 'resume', {}) }, several() ? `Resume chain ${session.chain}` : 'Resume'),
      error);
  }
  return session.pausing.open && form('form.pause.banner.warn', ({ reason }) => send(session, 'pause', { reason }),
    h('p', null, h('strong', null, several() ? 'Pause every chain?' : 'Pause the daemon?'), ` ${effect}`),
    h('input', { name: 'reason', placeholder: 'Reason, shown to everyone', 'aria-label': 'Reason for the pause', required: true, autocomplete: 'off' }),
    h('button.danger', null, 'Pause'),
    h('button', { type: 'button', onclick: () => showForm(session, false) }, 'Cancel'),
    error);
}

function showForm(session, open) {
  session.pausing = { open };
  session.draw();
}

async function send(session, action, body) {
  try {
    // Each chain is resumed by itself, since each may have a pause of its own.
    const chains = action === 'pause' ? allChains().map(({ chainId }) => chainId) : [session.chain];
    await Promise.all(chains.map((id) => session.api.on(id).post(`v1/admin/${action}`, body)));
    session.pausing = {};
  } catch (error) {
    session.pausing.error = error.status ? sentence(error.message) : `No answer came, so the daemon may or may not have ${action}d.`;
  }
  session.refresh();
}
