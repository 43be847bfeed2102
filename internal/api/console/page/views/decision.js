// Deciding on an intent. The daemon says which decisions it would take, and each has a button.

import { h } from '../dom.js';
import { brief, rupees, sentence } from '../format.js';

const done = { approve: 'Approved', reject: 'Rejected', escalate: 'Escalated', reopen: 'Reopened', cancel: 'Cancelled' };
const timeToRead = 1000;

export const anyChoice = (choices) => ['approvable', 'total', 'escalatable', 'reopenable', 'rejectable', 'cancellable'].some((name) => choices?.[name]);

// It is not a <form>, so that Enter in the reason decides nothing. As each
// intent needs its own reason, a queue that shifts under the pointer is harmless too.
export function decisionForm(session, { intent, approvable, needsResign, total, escalatable, reopenable, rejectable, cancellable, rejectWarning, seen }) {
  const draft = session.drafts.get(intent.id) ?? { reason: '', resign: false, warned: false };
  session.drafts.set(intent.id, draft);
  draft.resign &&= needsResign;
  if (!rejectWarning || !{ reject: rejectable, cancel: cancellable }[draft.warned]) draft.warned = false;
  // A decision is about the card as it first appeared: its reader may be looking at a statement while it changes.
  if (seen !== draft.decidedOn) draft.seen ??= seen;

  const button = (selector, name, act) =>
    h(selector, { 'aria-disabled': draft.busy, onclick: (event) => draft.busy || act(event.target.closest('.decision')) }, name);
  const deciding = (action) => (group) => decide(session, intent, action, group, { total, shown: seen });
  // The focus never lands on the button that confirms, so a key that repeats rejects nothing.
  const warning = (warned) => (group) => {
    Object.assign(draft, { warned, begun: true, error: false });
    session.draw();
    group.querySelector(warned ? '.warning' : '.danger, .cancel').focus();
  };
  const withdrawing = (action) => (rejectWarning ? warning : deciding)(action);
  const acceptChange = () => {
    Object.assign(draft, { seen, error: false });
    session.draw();
  };
  const escalate = escalatable && button('button.escalate', 'Escalate', deciding('escalate'));

  function choices() {
    if (draft.warned) {
      return h('div.warning.banner.warn', { role: 'alert', tabindex: -1 },
        h('p', null, sentence(rejectWarning)),
        escalatable && h('p', null, 'If you are not sure, escalate: the trade is disputed, and the payment stays held.'),
        h('div.line', null, button('button.back', 'Back', warning(false)), escalate,
          button('button.danger.confirm', draft.warned === 'reject' ? 'Reject anyway' : 'Cancel anyway', deciding(draft.warned))));
    }
    return [
      needsResign && h('label.check', null,
        h('input', { type: 'checkbox', checked: draft.resign, onchange: (event) => { draft.resign = event.target.checked; } }),
        'Sign again'),
      (approvable || total) && button('button.primary', total ? `Approve total of ${rupees(total)}` : 'Approve', deciding('approve')),
      escalate,
      reopenable && button('button.primary.reopen', 'Reopen', deciding('reopen')),
      rejectable && button('button.danger', intent.state === 'rejected' ? 'Reject again' : 'Reject', withdrawing('reject')),
      // For what is held, rejecting does all that cancelling does.
      cancellable && !(rejectable && intent.state === 'held') && button('button.cancel', 'Cancel it', withdrawing('cancel')),
    ];
  }

  return h('div.decision', { role: 'group', 'aria-label': 'Decision' },
    draft.seen && draft.seen !== seen && !draft.busy && h('p.changed.banner.warn.line', { role: 'status' },
      h('strong', null, 'This has changed since it appeared.'), 'Read it again before you decide.', button('button.accept', 'I have read it', acceptChange)),
    h('input', {
      value: draft.reason, placeholder: 'Reason, kept on record', 'aria-label': 'Reason', 'aria-required': true, autocomplete: 'off',
      onfocus: () => { draft.begun = true; },
      oninput: (event) => { draft.reason = event.target.value; },
    }),
    choices(),
    h('p.error', { role: 'alert' }, draft.error));
}

async function decide(session, intent, action, group, { total, shown }) {
  const draft = session.drafts.get(intent.id);
  const [reason, seen] = [draft.reason.trim(), draft.seen ?? shown];
  draft.error = !reason && 'Give a reason first.';
  draft.busy = Boolean(reason);
  session.draw();
  if (!reason) {
    group.querySelector('input').focus();
    return;
  }
  try {
    const after = await session.api.post(`v1/intents/${intent.id}/${action}`, { reason, seen, ...(action === 'approve' && { resign: draft.resign, total }) });
    // The button is about to go. Somebody who has moved on is left where they are.
    const present = group.contains(document.activeElement);
    Object.assign(draft, { reason: '', resign: false, warned: false, seen: undefined, decidedOn: shown });
    session.notice = { intent, ...outcome(action, after) };
    session.draw();
    if (present) document.querySelector('p.notice').focus({ preventScroll: true });
  } catch (error) {
    // The refusal has told of the change. The delay keeps a double click from passing it unread.
    if (error.code === 'REVIEW_STALE') setTimeout(() => Object.assign(draft, { seen: undefined, decidedOn: seen }), timeToRead);
    draft.error = error.status ? brief(error.message) : 'No answer came, so the decision may or may not have been recorded.';
  }
  draft.busy = false;
  session.draw();
  session.refresh();
}

/** Says what a decision did, and what is still to come. */
function outcome(action, { state, reason }) {
  if (action === 'escalate') return { done: done.escalate, rest: 'It stays held while the daemon disputes its trade.' };
  if (state !== 'held') return { done: done[action] };
  return { done: action === 'approve' ? 'Recorded your approval of' : done[action], rest: brief(`It is held: ${reason}`) };
}
