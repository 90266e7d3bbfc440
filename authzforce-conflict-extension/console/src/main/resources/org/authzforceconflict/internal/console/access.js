// Who may do what: the decisions for each value of one attribute against each of another.
import {get} from './api.js';
import {conditionField} from './completion.js';
import {address, button, fill, h} from './dom.js';
import {openDialog} from './editing.js';
import {assumed, condition, decision, empty, facts, failure, pager, ruleNames, SIGNS, soft, witness} from './parts.js';

export async function accessPage(query) {
  const {attributes} = await get('terms');
  const matrix = await get('matrix', query).catch(error => ({error}));
  const [rows, columns] = matrix.attributes ?? [query.rows, query.columns];
  const onsubmit = event => {
    event.preventDefault();
    location.hash = address('access', Object.fromEntries(new FormData(event.target)));
  };
  const choice = (label, name, chosen) =>
    h(
      'label',
      {},
      label,
      h(
        'select',
        {name, id: name, onchange: event => event.target.form.requestSubmit()},
        attributes.map(each =>
          h(
            'option',
            {value: each.name, selected: (each.name === chosen || chosen?.startsWith(`${each.name} (`)) === true && ''},
            each.name,
          ),
        ),
      ),
    );
  return [
    h('h1', {}, 'Access'),
    h('p', {}, soft('What is decided, over all possible requests. Choose a cell to see why.')),
    h(
      'form',
      {class: 'row fields', onsubmit},
      choice('Rows', 'rows', rows),
      choice('Columns', 'columns', columns),
      conditionField('Only requests where', 'when', query.when, attributes),
      h('button', {id: 'show', class: 'primary'}, 'Show'),
    ),
    matrix.error ? failure(matrix.error) : drawn(matrix, {...query, rows, columns}),
  ];
}

function drawn({attributes, rows, columns, warnings, assumptions}, query) {
  const label = ({kind, label}) => (kind === 'value' ? label || '""' : h('i', {class: 'soft'}, label));
  return [
    warnings.map(text => h('p', {class: 'warning'}, text)),
    rows.count === '0'
      ? empty('No request fits this condition and what is assumed.')
      : h(
          'div',
          {class: 'card scroll'},
          h(
            'table',
            {class: 'grid matrix'},
            h(
              'thead',
              {},
              h(
                'tr',
                {},
                h('th', {scope: 'col'}, `${attributes[0]} ↓ ${attributes[1]} →`),
                columns.items.map(each => h('th', {scope: 'col'}, label(each))),
              ),
            ),
            h(
              'tbody',
              {},
              rows.items.map(row =>
                h(
                  'tr',
                  {},
                  h('th', {scope: 'row'}, label(row)),
                  row.cells.map((decisions, i) =>
                    cell(decisions, `${attributes[0]} ${row.phrase}, ${attributes[1]} ${columns.items[i].phrase}`, {
                      ...query,
                      row: row.id,
                      column: columns.items[i].id,
                    }),
                  ),
                ),
              ),
            ),
          ),
        ),
    pager(rows, 'access', query),
    pager(columns, 'access', query, 'from', 'columns'),
    h('details', {}, h('summary', {}, 'What is assumed'), assumed(assumptions)),
  ];
}

/** "It depends" is kept for where a Permit is possible. */
function cell(decisions, place, query) {
  if (!decisions.length) return h('td', {class: 'absent'}, 'no request');
  const [tone, text] =
    decisions.length === 1
      ? [decisions[0], `${SIGNS[decisions[0]]} ${decisions[0]}`]
      : decisions.includes('Permit')
        ? ['depends', '◐ It depends']
        : ['Deny', '✕ No Permit'];
  return h(
    'td',
    {class: tone},
    button(text, () => reasons(place, query), {title: `${place}: ${decisions.join(' or ')}`}),
  );
}

async function reasons(place, query) {
  const {dialog, body, problem, actions} = openDialog(place);
  fill(
    actions,
    button('Close', () => dialog.close()),
  );
  addEventListener('hashchange', () => dialog.close(), {once: true});
  try {
    const answer = await get('cell', query);
    fill(
      body,
      h('p', {}, query.when && `Where ${query.when}: `, answer.summary),
      answer.decisions.map(each =>
        h(
          'section',
          {class: 'card'},
          h('h3', {}, decision(each.decision)),
          facts(
            ['When', answer.decisions.length > 1 && condition({cases: each.cases, complete: each.conditionComplete})],
            ['By', ruleNames(each.rules)],
            ['Witness', witness({...each, summary: each.witnessSummary})],
            ['Unless', each.unless.join(' and ')],
          ),
        ),
      ),
      answer.wordedWithin.length > 0 &&
        h(
          'p',
          {},
          soft(
            `The conditions are worded for requests where ${answer.wordedWithin.join(' and ')}. `,
            'That is a guess, and the matrix does not rest on it.',
          ),
        ),
    );
  } catch (error) {
    fill(problem, failure(error));
  }
}
