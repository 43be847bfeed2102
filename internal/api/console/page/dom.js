// Views describe the page with h(), and render() changes only what differs, so
// an update leaves focus, selection and typed text alone. This is the only file
// that writes to the document, and it writes strings only as text.

const svgTags = new Set(['svg', 'rect', 'title']);
const descriptions = new WeakMap();

// These can make text read in another order than it is stored in.
const directionControls = /[\u202a-\u202e\u2066-\u2069]/g;

/**
 * Describes an element: h('a.mono', {href}, 'text'). Siblings that can change
 * places need a `key`. A child that is false, null, undefined or '' is left out.
 */
export function h(selector, props, ...children) {
  const [tag, ...classes] = selector.split('.');
  const className = [...classes, props?.class].filter(Boolean).join(' ');
  return { tag, key: props?.key ?? selector, props: { ...props, key: null, class: className || null }, children };
}

/** Makes parent's children match the descriptions. */
export function render(parent, children) {
  const spare = new Map();
  for (const node of parent.childNodes) {
    const identity = identityOf(descriptions.get(node));
    spare.set(identity, [...(spare.get(identity) ?? []), node]);
  }
  const nodes = [children].flat(Infinity).filter((child) => child || child === 0).map((child) => {
    const node = spare.get(identityOf(child))?.shift() ?? create(child);
    update(node, child);
    return node;
  });
  [...spare.values()].flat().forEach((node) => node.remove());
  arrange(parent, nodes);
}

const identityOf = (child) => (child?.tag ? `${child.tag} ${child.key}` : 'text');

function create({ tag }) {
  if (!tag) return document.createTextNode('');
  return svgTags.has(tag) ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
}

function update(node, child) {
  const before = descriptions.get(node);
  descriptions.set(node, child);
  if (!child.tag) {
    if (child !== before) node.textContent = String(child).replace(directionControls, '\ufffd');
    return;
  }
  render(node, child.children);
  for (const name in { ...before?.props, ...child.props }) {
    if (child.props[name] !== before?.props[name]) assign(node, name, child.props[name]);
  }
}

function assign(element, name, value) {
  if (name.startsWith('on') || name === 'value' || name === 'checked') {
    if (element[name] !== value) element[name] = value ?? null;
  } else if (value === false || value === null || value === undefined) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, value);
  }
}

// Moving a node takes the focus from it, so its siblings move instead.
function arrange(parent, nodes) {
  nodes.forEach((node, i) => {
    if (node.contains(document.activeElement)) {
      while (parent.childNodes[i] !== node) parent.childNodes[i].remove();
    } else if (parent.childNodes[i] !== node) {
      parent.insertBefore(node, parent.childNodes[i] ?? null);
    }
  });
}
