// The pieces that pages share.
import {address, button, h, joined, number} from './dom.js';

export const SIGNS = {Permit: '✓', Deny: '✕', Indeterminate: '?', NotApplicable: '–'};

export const decision = word => [h('span', {class: `badge ${word}`}, `${SIGNS[word]} ${word}`), ' '];

export const soft = (...text) => h('span', {class: 'soft'}, text);

export const empty = (...text) => h('p', {class: 'empty'}, text);

export const failure = error => h('pre', {class: 'error', role: 'alert'}, error.message);

export const policyLink = element =>
  h('a', {href: address('policies', {key: element.key}), title: element.id}, element.name);

export const withPlaces = elements => joined(elements.map(each => [policyLink(each), ' ', soft(each.place)]));

/** Rules as the reports give them. A policy among them decides by its algorithm. */
export const ruleNames = rules =>
  rules.length > 0 &&
  joined(
    rules.map(({id, kind, file, line}) => [
      kind === 'Rule' ? id : `the algorithm of ${id}`,
      ' ',
      line > 0 && soft(`${file.split(/[/\\]/).pop()}:${line}`),
    ]),
  );

/** An author's own words. */
export const quoted = text => text && h('q', {class: 'soft'}, text);

export const classLink = (parent, pattern, label) =>
  h('a', {href: address('class', {parent: parent.key, class: pattern})}, label);

export const phrases = texts =>
  texts.length
    ? joined(
        texts.map(text => h('span', {class: 'phrase'}, text)),
        ' ',
      )
    : 'any request';

export const condition = ({cases, complete}) => [
  cases.map((each, i) => h('div', {}, i > 0 && soft('or '), phrases(each))),
  !complete && soft('and in other cases'),
];

/** Labels and values in turn; a pair without a value is left out. */
export const facts = (...pairs) =>
  h(
    'dl',
    {},
    pairs.filter(([, value]) => value).map(([label, value]) => [h('dt', {}, label), h('dd', {}, value)]),
  );

export const table = (headings, rows) =>
  h(
    'div',
    {class: 'card scroll'},
    h(
      'table',
      {},
      h(
        'thead',
        {},
        h(
          'tr',
          {},
          headings.map(text => h('th', {scope: 'col'}, text)),
        ),
      ),
      h(
        'tbody',
        {},
        rows.map(cells =>
          h(
            'tr',
            {},
            cells.map(cell => h('td', {}, cell)),
          ),
        ),
      ),
    ),
  );

export function witness(proof) {
  if (proof.certainty !== 'confirmed')
    return [h('span', {class: 'badge Indeterminate'}, '? Possible'), ' ', proof.reason];
  const copy = event => navigator.clipboard?.writeText(proof.witness).then(() => (event.target.textContent = 'Copied'));
  const tryIt = () => {
    sessionStorage.setItem('request', proof.witness);
    location.hash = address('try', {pasted: 'yes'});
  };
  return [
    proof.summary,
    ' ',
    button('Try', tryIt, {class: 'link'}),
    navigator.clipboard && [' · ', button('Copy', copy, {class: 'link'})],
  ];
}

const LISTS = {place: 'places', from: 'conflicts'};

/** Links to the pages before and after one of a list. Counts can pass 2^53. */
export function pager(list, page, query, parameter = 'offset', what = LISTS[parameter]) {
  const [total, from, size] = [list.count, list.offset, list.limit].map(BigInt);
  if (from === 0n && total <= size) return null;
  const to = from + size < total ? from + size : total;
  const link = (label, offset) =>
    h(
      'a',
      {class: 'button', id: parameter + label, href: address(page, {...query, [parameter]: String(offset)})},
      label,
    );
  return h(
    'nav',
    {class: 'row', 'aria-label': `More ${what ?? 'of this list'}`},
    from > 0n && link('Previous', from > size ? from - size : 0n),
    soft(from < to ? `${number(from + 1n)} to ${number(to)} of ${number(total)}` : `${number(total)} in all`),
    to < total && link('Next', to),
  );
}

export const isFiltered = query => query.policy || query.attribute || query.value;

export function filters(page, query) {
  const onsubmit = event => {
    event.preventDefault();
    location.hash = address(page, {...query, offset: '', ...Object.fromEntries(new FormData(event.target))});
  };
  const field = (name, label) =>
    h('label', {}, label, h('input', {type: 'search', name, id: `filter-${name}`, value: query[name]}));
  return h(
    'form',
    {class: 'row fields', role: 'search', onsubmit},
    field('policy', 'Policy or rule'),
    field('attribute', 'Attribute'),
    field('value', 'Value'),
    h('button', {id: 'filter'}, 'Filter'),
    isFiltered(query) &&
      h(
        'a',
        {class: 'button', href: address(page, {...query, offset: '', policy: '', attribute: '', value: ''})},
        'Clear',
      ),
  );
}

/** The way down to a policy; each step leads to the same page for that policy. */
export const breadcrumbs = (path, page) =>
  path.length > 0 &&
  h(
    'nav',
    {'aria-label': 'Above this policy'},
    path.map(each => [h('a', {href: address(page, {key: each.key})}, each.name), soft(' / ')]),
  );

/** What a report takes for granted about requests. */
export function assumed({
  multiValued,
  singleValued,
  time,
  plainValues,
  opaqueTests,
  readOrder,
  provider,
  assumed: given,
}) {
  return facts(
    ['In every request', given.length > 0 && given.map(text => h('div', {}, text))],
    ['May have several values', multiValued.map(each => each.name).join(', ') || 'none'],
    ['At most one value', singleValued.map(each => `${each.name} (${each.basis})`).join(', ') || 'none'],
    ['Time', time.join('; ')],
    ['Values', plainValues.join('; ')],
    ['Provider', provider],
    [
      'May have any result',
      [...opaqueTests.slice(0, 10), ...readOrder.map(cause => `tests where ${cause}`)].join('; '),
    ],
  );
}
