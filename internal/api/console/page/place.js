// Back and Forward return to where the reader was. The browser's own way fails, since a view is empty until it has loaded.

history.scrollRestoration = 'manual';

const places = new Map();
let entry;
let due;

/** Notes the place on the page that is left, and looks up the one on this entry of the history. */
export function arrive() {
  places.set(entry, due ?? scrollY);
  entry = history.state?.entry ?? `${Date.now()}-${places.size}`;
  history.replaceState({ entry }, '');
  due = places.get(entry);
}

export function restorePlace() {
  if (due) scrollTo(0, due);
  due = undefined;
}
