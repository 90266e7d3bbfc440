// Where in the tree the conflicts are: a bar for each child of one parent, which leads down to it.
import {address, h, joined, number} from './dom.js';
import {pager, table} from './parts.js';

const BAR = {width: 300, height: 16, least: 3};

const total = counts => counts.reduce((sum, each) => sum + each.conflicts, 0);

export function whereConflictsAre(policy, {own, children}, query) {
  if (children.count === '0') return null;
  const longest = Math.max(total(own), ...children.items.map(each => total(each.counts)));
  const row = (label, counts, filter) => [label, bar(counts, longest), links(counts, filter)];
  return [
    h('h2', {}, 'Where the conflicts are'),
    table(
      ['In or below', 'How many', 'Of which'],
      [
        ...(own.length ? [row('Between its own children', own, {parent: policy.key})] : []),
        ...children.items.map(({element, counts}) =>
          row(h('a', {href: address('picture', {key: element.key})}, element.name), counts, {below: element.key}),
        ),
      ],
    ),
    pager(children, 'picture', query, 'place'),
  ];
}

function bar(counts, longest) {
  let end = 0;
  const parts = counts.map(({id, conflicts}) => {
    const [x, width] = [end, Math.max(BAR.least, (BAR.width * conflicts) / longest)];
    end += width;
    return h('rect', {class: id, x, width, height: BAR.height});
  });
  return h(
    'span',
    {class: 'bar'},
    h('svg', {width: Math.ceil(end), height: BAR.height, 'aria-hidden': 'true'}, parts),
    number(total(counts)),
  );
}

const links = (counts, filter) =>
  joined(
    counts.map(({id, title, conflicts}) =>
      h(
        'a',
        {class: 'tally', href: address('conflicts', {...filter, severity: id, state: {accepted: id, settled: id}[id]})},
        h('span', {class: `swatch ${id}`}),
        `${title}: ${number(conflicts)}`,
      ),
    ),
    ' ',
  );
