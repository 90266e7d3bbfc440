// One parent in pictures: where its conflicts are, its children against its classes, and who conflicts with whom.
import {get} from './api.js';
import {address, count, h, joined, number} from './dom.js';
import {
  SIGNS,
  breadcrumbs,
  classLink,
  condition,
  decision,
  empty,
  failure,
  pager,
  policyLink,
  soft,
  table,
} from './parts.js';
import {whereConflictsAre} from './tree.js';

const MAP = {width: 1000, left: 320, right: 680, top: 46, step: 28, pairs: 30, letters: 36};

export async function picturePage(query) {
  const {policy, path} = await get('policy', {key: query.key ?? '', limit: 0});
  const [tree, classes, conflicts] = await Promise.all([
    get('tree', {key: policy.key, offset: query.place ?? 0}),
    get('classes', {...query, parent: policy.key}).catch(error => error),
    get('conflicts', {parent: policy.key, limit: MAP.pairs, offset: query.from ?? 0}),
  ]);
  return [
    breadcrumbs(path, 'picture'),
    h('h1', {}, 'Picture of ', policyLink(policy)),
    !query.holding && whereConflictsAre(policy, tree, query),
    classes instanceof Error
      ? failure(classes)
      : [
          h(
            'h2',
            {},
            classes.atLeast ? 'At least ' : classes.exact ? '' : 'At most ',
            count(classes.count, 'class', 'classes'),
            query.holding && [
              ' among ',
              h('code', {}, query.holding),
              ' ',
              h('a', {href: address('picture', {key: query.key})}, 'Show all'),
            ],
          ),
          soft('A class is all the requests to which the same children apply. The smallest come first. '),
          skipsAhead(classes) &&
            h('a', {href: address('picture', {...query, offset: classes.overlapsFrom})}, 'Skip to the overlaps'),
          !classes.items.length
            ? empty('No request is here.')
            : !classes.atLeast && !query.holding && classes.overlapsFrom === classes.count
              ? empty('No two of its children apply to the same request.')
              : grid(policy, classes),
          pager(classes, 'picture', query),
        ],
    h('h2', {}, 'Who conflicts with whom'),
    conflicts.items.length ? map(conflicts.items) : empty('No two of its children conflict.'),
    pager(conflicts, 'picture', query, 'from'),
    classes.items?.length > 0 && [
      h('h2', {}, 'These classes in words'),
      table(
        ['Class', 'When', 'Result'],
        classes.items.map(each => [
          classLink(policy, each.class, each.name),
          condition(each.condition),
          each.result.map(decision),
        ]),
      ),
    ],
  ];
}

const skipsAhead = ({offset, limit, overlapsFrom, count}) =>
  BigInt(offset) + BigInt(limit) <= BigInt(overlapsFrom) && BigInt(overlapsFrom) < BigInt(count);

function cell(words) {
  if (!words?.length) return h('td', {class: 'absent', 'aria-label': 'does not apply'}, '·');
  const tone = words.includes('Permit') && words.includes('Deny') ? 'mixed' : words[0];
  return h(
    'td',
    {class: tone, title: words.join(' or '), 'aria-label': words.join(' or ')},
    words.map(word => SIGNS[word]).join(' '),
  );
}

function grid(parent, {items, offset}) {
  const rows = [...new Map(items.flatMap(each => each.members).map(member => [member.position, member])).values()].sort(
    (a, b) => a.position - b.position,
  );
  return h(
    'div',
    {class: 'card scroll'},
    h(
      'table',
      {class: 'grid'},
      h(
        'thead',
        {},
        h(
          'tr',
          {},
          h('th', {scope: 'col'}, 'Class'),
          items.map((each, i) =>
            h(
              'th',
              {scope: 'col', title: each.name},
              h('small', {}, each.conflict && 'conflict'),
              classLink(parent, each.class, number(BigInt(offset) + BigInt(i + 1))),
            ),
          ),
        ),
      ),
      h(
        'tbody',
        {},
        rows.map(({position, element}) =>
          h(
            'tr',
            {},
            h(
              'th',
              {scope: 'row'},
              element.kind === 'Rule'
                ? element.name
                : h('a', {href: address('picture', {key: element.key})}, element.name),
            ),
            items.map(each => cell(each.members.find(member => member.position === position)?.says)),
          ),
        ),
      ),
      h(
        'tfoot',
        {},
        h(
          'tr',
          {},
          h('th', {scope: 'row'}, 'Result'),
          items.map(each => cell(each.result)),
        ),
      ),
    ),
    h('p', {}, joined(Object.keys(SIGNS).map(decision), ' '), soft(' Several signs: it depends on the request.')),
  );
}

function map(conflicts) {
  const sides = ['permit', 'deny'].map(side => [
    ...new Map(conflicts.map(each => [each[side].id, each[side]])).values(),
  ]);
  const height = Math.max(...sides.map(side => side.length)) * MAP.step;
  const y = (side, {id}) =>
    MAP.top + ((sides[side].findIndex(each => each.id === id) + 0.5) * height) / sides[side].length;
  const middle = (MAP.left + MAP.right) / 2;
  const label = (side, x, anchor, element) =>
    h(
      'svg:a',
      {href: address('conflicts', {policy: element.id})},
      h('circle', {cx: x, cy: y(side, element), r: 6, class: side ? 'dot-Deny' : 'dot-Permit'}),
      h(
        'text',
        {x: x + (side ? 14 : -14), y: y(side, element), 'text-anchor': anchor},
        element.name.length > MAP.letters ? '…' + element.name.slice(-MAP.letters) : element.name,
      ),
    );
  const line = each => {
    const [from, to] = [y(0, each.permit), y(1, each.deny)];
    return h(
      'svg:a',
      {href: address('picture', {key: each.parent.key, holding: each.class})},
      h('title', {}, `${each.permit.name} permits what ${each.deny.name} denies. ${each.today}`),
      h('path', {
        class: `to-${each.winner} ${each.settled ? 'settled' : ''}`,
        d: `M${MAP.left} ${from}C${middle} ${from} ${middle} ${to} ${MAP.right} ${to}` + arrow(each.winner, from, to),
      }),
    );
  };
  return h(
    'div',
    {class: 'card scroll'},
    h(
      'svg',
      {
        class: 'map',
        viewBox: `0 0 ${MAP.width} ${MAP.top + height}`,
        role: 'group',
        'aria-label': 'Conflicts, as lines from who permits to who denies',
      },
      h('text', {x: MAP.left + 6, y: 16, 'text-anchor': 'end'}, 'Says Permit'),
      h('text', {x: MAP.right - 6, y: 16}, 'Says Deny'),
      conflicts.map(line),
      sides[0].map(each => label(0, MAP.left, 'end', each)),
      sides[1].map(each => label(1, MAP.right, 'start', each)),
    ),
    soft('Each line is a conflict. Its arrow points at today’s winner, and it is dashed once it is settled.'),
  );
}

function arrow(winner, from, to) {
  if (winner === 'Permit') return `M${MAP.left + 18} ${from - 6}l-10 6l10 6`;
  return winner === 'Deny' ? `M${MAP.right - 18} ${to - 6}l10 6l-10 6` : '';
}
