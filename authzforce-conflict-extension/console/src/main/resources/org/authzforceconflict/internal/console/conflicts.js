// The first page: the conflicts in groups, by severity; and what merely overlaps.
import {get} from './api.js';
import {classesLink, groupCard} from './conflict.js';
import {address, count, h, joined, number} from './dom.js';
import {assumed, empty, filters, isFiltered, pager, policyLink, soft, table} from './parts.js';

const NONE = {
  open: 'No conflict is unsettled.',
  accepted: 'No conflict has been accepted as meant.',
  settled: 'No conflict is settled yet. One counts as settled when resolutions cover all of it.',
  overlap: 'No two siblings merely overlap.',
};

export async function conflictsPage(query) {
  const state = query.state ?? 'open';
  const [overview, list, all] = await Promise.all([
    get('overview'),
    state === 'overlap' ? get('overlaps', query) : get('groups', {...query, state}),
    state !== 'overlap' && get('groups', {...query, state, severity: '', limit: 0}),
  ]);
  const tile = (href, total, label, current) =>
    h('a', {class: 'tile', href, 'aria-current': current && 'true'}, h('b', {}, total), label);
  const stateTile = (name, total, label) => tile(address('conflicts', {state: name}), total, label, name === state);
  return [
    h('h1', {}, 'Conflicts'),
    h(
      'p',
      {class: 'soft'},
      `${count(overview.policies, 'policy', 'policies')} and ${count(overview.rules, 'rule')} under `,
      policyLink(overview.root),
      (query.below || query.parent) && [
        `. Only those ${query.below ? 'in or below' : 'among the children of'} `,
        `${query.below ?? query.parent} are listed. `,
        h('a', {href: address('conflicts')}, 'Show all'),
      ],
    ),
    overview.leftOut.map(text => h('p', {class: 'error'}, `Left out, so conflicts may be missing: ${text}`)),
    overview.unanalysed.map(text => h('p', {class: 'error'}, `Not analysed, so nothing is ruled out: ${text}`)),
    overview.assumptions.hiddenConflicts && h('p', {class: 'soft'}, `${overview.assumptions.hiddenConflicts}.`),
    h(
      'div',
      {class: 'tiles'},
      stateTile('open', number(overview.unsettled - overview.accepted), 'unsettled'),
      stateTile('accepted', number(overview.accepted), 'as meant'),
      stateTile('settled', number(overview.settled), 'settled'),
      stateTile('overlap', number(overview.overlaps) + (overview.overlapsComplete ? '' : '+'), 'merely overlapping'),
      tile(address('findings'), number(overview.findings.reduce((sum, each) => sum + each.count, 0)), 'other findings'),
    ),
    filters('conflicts', query),
    all && (all.severities.length > 1 || query.severity) && severityLinks(all.severities, query),
    !list.items.length
      ? empty(
          isFiltered(query) || query.severity || query.below || query.parent
            ? 'Nothing matches this filter.'
            : (NONE[state] ?? NONE.open),
        )
      : state === 'overlap'
        ? overlaps(list.items)
        : list.severities.map(severity => section(severity, list.items)),
    pager(list, 'conflicts', query),
    assumptions(overview),
  ];
}

const severityLinks = (severities, query) =>
  h(
    'nav',
    {class: 'row', 'aria-label': 'Severities'},
    severities.map(({id, title, conflicts}) =>
      h(
        'a',
        {
          class: 'button',
          id: `severity-${id}`,
          'aria-current': id === query.severity && 'true',
          href: address('conflicts', {...query, offset: '', severity: id === query.severity ? '' : id}),
        },
        h('span', {class: `swatch ${id}`}),
        `${title}: ${number(conflicts)}`,
      ),
    ),
  );

function section({id, title, advice, groups, conflicts}, items) {
  const own = items.filter(group => group.conflict.severity === id);
  return (
    own.length > 0 && [
      h(
        'h2',
        {},
        title,
        ' ',
        soft(count(conflicts, 'conflict'), groups < conflicts && ` in ${count(groups, 'group')}`),
      ),
      soft(advice),
      own.map(groupCard),
    ]
  );
}

const overlaps = items =>
  table(
    ['These apply together and never disagree', 'In', 'See'],
    items.map(each => [joined(each.policies.map(policyLink), ' and '), policyLink(each.parent), classesLink(each)]),
  );

function assumptions({assumptions: all, warnings}) {
  return [
    h('h2', {}, 'What the analysis assumes'),
    assumed(all),
    warnings.map(text => h('p', {class: 'warning'}, text)),
  ];
}
