// Builds elements. Strings only ever become text nodes, so nothing in a policy can become markup.

const SVG_TAGS = new Set(['svg', 'path', 'text', 'circle', 'rect', 'title']);

/** An element. Attributes that start with "on" are listeners; false and null leave things out. */
export function h(tag, attributes = {}, ...children) {
  const svg = SVG_TAGS.has(tag) || tag === 'svg:a';
  const element = svg
    ? document.createElementNS('http://www.w3.org/2000/svg', tag.replace('svg:', ''))
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, children);
}

/** Replaces an element's content. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child !== false && child != null));
  return element;
}

export const button = (label, onclick, attributes = {}) => h('button', {type: 'button', onclick, ...attributes}, label);

export const joined = (items, between = ', ') => items.flatMap((item, i) => (i ? [between, item] : [item]));

export const number = digits => BigInt(digits).toLocaleString('en');

export const count = (digits, one, many = one + 's') => `${number(digits)} ${String(digits) === '1' ? one : many}`;

/** The address of a page. Empty parameters are left out. */
export function address(page, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)).toString();
  return `#/${page}${query && '?' + query}`;
}
