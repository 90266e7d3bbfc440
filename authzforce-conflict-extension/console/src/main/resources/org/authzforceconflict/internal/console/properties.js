// What should be true of the decisions, and whether it is.
import {get, post} from './api.js';
import {conditionField} from './completion.js';
import {button, fill, h} from './dom.js';
import {openDialog, showFailure} from './editing.js';
import {assumed, empty, facts, failure, ruleNames, soft, witness} from './parts.js';

const BADGES = {holds: ['Permit', '✓ Holds'], fails: ['Deny', '✕ Fails'], unknown: ['Indeterminate', '? Unknown']};
const RANKS = ['fails', 'unknown', 'holds'];

export async function propertiesPage() {
  const [report, {attributes}, {canWrite}] = await Promise.all([get('properties'), get('terms'), get('status')]);
  return [
    h(
      'div',
      {class: 'row spread'},
      h('h1', {}, 'Properties'),
      h(
        'div',
        {class: 'row'},
        button('Add a property', () => add(attributes), {class: 'primary', disabled: !canWrite}),
        button(canWrite ? 'Edit the spec' : 'Show the spec', () => edit(canWrite)),
      ),
    ),
    h(
      'p',
      {},
      report.summary,
      ' ',
      soft('Each is checked on all possible requests, and again in the preview of each change.'),
    ),
    report.faults.map(message => failure({message})),
    report.warnings.map(text => h('p', {class: 'warning'}, text)),
    !report.properties.length &&
      !report.faults.length &&
      empty('There are none yet. Add what must never happen, or always.'),
    RANKS.map(result => report.properties.filter(each => each.result === result).map(property)),
    report.assumptions && h('details', {}, h('summary', {}, 'What is assumed'), assumed(report.assumptions)),
  ];
}

function property(each) {
  const [tone, text] = BADGES[each.result];
  return h(
    'section',
    {class: 'card'},
    h('h2', {}, h('span', {class: `badge ${tone}`}, text), ' ', each.name),
    facts(
      ['Claim', h('code', {}, each.claim)],
      ['Why', each.reason],
      [
        'Witness',
        each.witness && witness({certainty: 'confirmed', witness: each.witness, summary: each.witnessSummary}),
      ],
      ['By', ruleNames(each.rules)],
      ['Guess', each.proviso],
    ),
  );
}

/** The dialog stays until the change is saved, so a refusal loses nothing that was typed. */
function offerSave({dialog, problem, actions}, route, body, enabled = true) {
  const save = () =>
    post(route, body()).then(
      () => {
        dialog.close();
        dispatchEvent(new Event('applied'));
      },
      error => fill(problem, failure(error)),
    );
  fill(
    actions,
    button('Cancel', () => dialog.close()),
    button('Save', save, {class: 'primary', disabled: !enabled}),
  );
}

function add(attributes) {
  const parts = openDialog('Add a property');
  const choice = (label, name, options) =>
    h(
      'label',
      {},
      label,
      h(
        'select',
        {name, id: name},
        options.map(text => h('option', {}, text)),
      ),
    );
  const form = h(
    'form',
    {onsubmit: event => event.preventDefault()},
    h('label', {}, 'Name', h('input', {name: 'name', id: 'property-name', autocomplete: 'off'})),
    h(
      'div',
      {class: 'row fields'},
      conditionField('Requests where', 'property-when', '', attributes),
      choice('How often', 'mode', ['never', 'always', 'sometimes']),
      choice('Get', 'decision', ['Permit', 'Deny', 'NotApplicable', 'Indeterminate']),
    ),
  );
  fill(parts.body, form);
  offerSave(parts, 'add-property', () => Object.fromEntries(new FormData(form)));
  form.elements[0].focus();
}

async function edit(canWrite) {
  try {
    const {text, specVersion} = await get('spec');
    const parts = openDialog('The spec');
    const input = h(
      'textarea',
      {
        rows: 22,
        spellcheck: 'false',
        'aria-label': 'Spec',
        placeholder: 'single-valued: []\nmulti-valued: []\nassume: []\nproperties: []',
      },
      text,
    );
    fill(
      parts.body,
      h(
        'p',
        {},
        'It changes no decision. But every analysis keeps within its assumptions, ',
        'so write only what is true of every real request.',
      ),
      input,
    );
    offerSave(parts, 'save-spec', () => ({text: input.value, specVersion}), canWrite);
    input.focus();
  } catch (error) {
    showFailure('The spec', error);
  }
}
