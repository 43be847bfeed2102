// A button that copies a value to the clipboard.

import { h } from './dom.js';

const confirmFor = 1500;

export function copyButton(text) {
  const onclick = async ({ currentTarget: button }) => {
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    button.dataset.outcome = copied || copyByCommand(button, text) ? 'Copied' : 'Not copied';
    setTimeout(() => button.removeAttribute('data-outcome'), confirmFor);
  };
  return h('button.copy', { type: 'button', title: 'Copy', 'aria-label': `Copy ${text}`, onclick });
}

// A page that is served over plain HTTP, and not from loopback, has no navigator.clipboard.
function copyByCommand(button, text) {
  const fill = (event) => {
    event.clipboardData.setData('text/plain', text);
    event.preventDefault();
  };
  // Some browsers copy only while something is selected. What is shown may be shortened, so fill replaces it.
  getSelection().selectAllChildren(button.previousSibling);
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (copied) getSelection().removeAllRanges();
  return copied;
}
