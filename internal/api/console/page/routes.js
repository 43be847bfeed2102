// Maps the address's fragment to a view: {section, title, load(api), render(session)}.

import { intentView } from './views/intent.js';
import { intentsView } from './views/intents.js';
import { overviewView } from './views/overview.js';
import { reviewsView } from './views/reviews.js';
import { subjectView } from './views/subject.js';

export function viewAt(fragment) {
  const [path, query] = fragment.split('?');
  const [, section, item] = path.split('/');
  switch (section) {
    case 'reviews':
      return reviewsView();
    case 'intents':
      return item ? intentView(decoded(item)) : intentsView(Object.fromEntries(new URLSearchParams(query)));
    case 'subjects':
      return subjectView(decoded(item ?? ''));
    default:
      return overviewView();
  }
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // The daemon will say what is wrong with it.
  }
}
