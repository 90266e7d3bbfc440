// The findings other than conflicts.
import {get} from './api.js';
import {address, h, number} from './dom.js';
import {condition, empty, facts, filters, isFiltered, pager, quoted, soft, withPlaces, witness} from './parts.js';

export async function findingsPage(query) {
  const [overview, list] = await Promise.all([get('overview'), get('findings', query)]);
  return [
    h('h1', {}, 'Findings'),
    h(
      'div',
      {class: 'tiles'},
      overview.findings.map(({kind, title, count}) =>
        h(
          'a',
          {
            class: 'tile',
            'aria-current': kind === query.kind && 'true',
            href: address('findings', {kind: kind === query.kind ? '' : kind}),
          },
          h('b', {}, number(count)),
          title,
        ),
      ),
    ),
    filters('findings', query),
    list.items.length
      ? list.items.map(card)
      : empty(isFiltered(query) ? 'Nothing matches this filter.' : 'Nothing was found.'),
    pager(list, 'findings', query),
    overview.conditional.length > 0 && [
      h('h2', {}, 'Only under a guess'),
      soft('These are not findings, so do not act on them unless the guess is right.'),
      h(
        'ul',
        {},
        overview.conditional.map(text => h('li', {}, text)),
      ),
    ],
  ];
}

const card = finding =>
  h(
    'article',
    {class: 'card'},
    h('div', {class: 'row spread'}, h('h2', {}, finding.message), h('span', {class: 'badge'}, finding.title)),
    soft(finding.advice),
    facts(
      ['Where', [withPlaces([finding.element]), quoted(finding.element.description)]],
      ['Because of', finding.related.length && withPlaces(finding.related)],
      ['When', finding.condition && condition(finding.condition)],
      ['Witness', finding.proof && witness(finding.proof)],
    ),
  );
