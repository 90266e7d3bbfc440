// Every change goes through here: it is written, previewed, and then applied or dropped.
import {get, post} from './api.js';
import {button, count, fill, h} from './dom.js';
import {assumed, decision, facts, failure, soft} from './parts.js';

const SHOWN_LINES = 400;

export function openDialog(title) {
  const [body, problem, actions] = [h('div'), h('div'), h('div', {class: 'row'})];
  const heading = h('h2', {id: `dialog-${document.querySelectorAll('dialog').length}`}, title);
  const dialog = h(
    'dialog',
    {'aria-labelledby': heading.id, onclose: () => dialog.remove()},
    heading,
    body,
    h('footer', {}, problem, actions),
  );
  document.body.append(dialog);
  dialog.showModal();
  return {dialog, heading, body, problem, actions};
}

/** Shows what a change would do. A stale one can be previewed again on the policies as they are now. */
export async function preview(change, whenApplied = () => {}) {
  const {dialog, heading, body, problem, actions} = openDialog('Working out what this would change…');
  const drop = button('Drop', () => dialog.close());
  const again = async () => {
    dialog.close();
    preview({...change, version: (await get('status')).version}, whenApplied);
  };
  const refuse = error => {
    heading.textContent = 'This change was not made';
    fill(
      problem,
      failure(error),
      error.status === 409 &&
        change.kind === 'edit' &&
        h(
          'p',
          {class: 'warning'},
          'Your text replaces the whole policy. It would undo what anyone else has changed in it, ' +
            'so read the next preview closely.',
        ),
    );
    fill(
      actions,
      button('Back', () => dialog.close()),
      error.status === 409 && button('Preview on the current policies', again),
    );
    actions.firstChild.focus();
  };
  const apply = async event => {
    event.target.disabled = true;
    await post('apply', change).then(() => {
      dialog.close();
      whenApplied();
      dispatchEvent(new Event('applied'));
    }, refuse);
  };
  fill(actions, drop);
  try {
    const [result, status] = await Promise.all([post('preview', change), get('status')]);
    heading.textContent = `Preview: ${result.title}`;
    fill(body, result.files.length ? effects(result) : 'The policies say that already.');
    fill(
      actions,
      !status.canWrite && soft('You may look, but not change.'),
      drop,
      button('Apply', apply, {class: 'primary', disabled: !status.canWrite || !result.files.length}),
    );
    drop.focus();
  } catch (error) {
    refuse(error);
  }
}

function effects({decisions, breaches, files, notes, conflictsAppeared, conflictsGone, conflictsSettled}) {
  const some = list => list.slice(0, 8).join(', ') + (list.length > 8 ? ` and ${list.length - 8} more` : '');
  const opens =
    decisions.relation === 'unknown' || decisions.changes.some(each => each.to === 'Permit' && each.from !== 'Permit');
  return [
    h(
      'p',
      {class: opens && 'warning'},
      h('b', {}, `The result is ${decisions.relation.replace('-', ' ')}. `),
      decisions.summary,
    ),
    breaches?.map(text => h('p', {class: 'error'}, h('b', {}, 'Against the spec: '), text)),
    breaches?.length === 0 && h('p', {}, 'It breaks no property of the spec.'),
    decisions.proviso && h('p', {class: 'warning'}, decisions.proviso.message),
    decisions.notes.map(note => h('p', {class: 'warning'}, note)),
    notes.map(note => h('p', {}, soft(note))),
    facts(
      ['Settles', some(conflictsSettled)],
      ['Removes', some(conflictsGone)],
      ['New conflicts', some(conflictsAppeared)],
    ),
    decisions.changes.map(each =>
      h(
        'section',
        {class: 'card'},
        h('h3', {}, each.from === each.to ? each.title : [decision(each.from), 'becomes ', decision(each.to)]),
        facts(
          ['When', each.condition],
          ['Changes', some(each.actions)],
          ['Was by', some(each.oldRules.map(rule => rule.id))],
          ['Now by', some(each.newRules.map(rule => rule.id))],
          each.certainty === 'confirmed' ? ['Witness', each.witnessSummary] : ['Not confirmed', each.reason],
          ['Unless', each.unless.join(' and ')],
        ),
      ),
    ),
    h('h3', {}, 'Assumed'),
    assumed(decisions.assumptions),
    files.map(({file, diff}) => [
      h('p', {}, h('b', {}, file)),
      h(
        'pre',
        {class: 'diff', tabindex: 0},
        diff
          .slice(0, SHOWN_LINES)
          .map(line => h('div', {class: {'+': 'Permit', '-': 'Deny', '@': 'soft'}[line[0]]}, line)),
        diff.length > SHOWN_LINES && soft(`and ${count(diff.length - SHOWN_LINES, 'more line')}`),
      ),
    ]),
  ];
}

/** The text stays in its dialog until the change is applied or cancelled, so a refusal loses none of it. */
function edit(title, change, field, input, below) {
  const {dialog, body, actions} = openDialog(title);
  const go = button('Preview', () => preview({...change, [field]: input.value}, () => dialog.close()), {
    class: 'primary',
  });
  fill(body, input, below);
  fill(
    actions,
    button('Cancel', () => dialog.close()),
    go,
  );
  input.focus();
  return go;
}

export function editExpression(title, change, text) {
  const verdict = h('pre', {role: 'status'});
  const input = h('textarea', {rows: 3, spellcheck: 'false', 'aria-label': 'Expression', oninput: check}, text);
  const go = edit(title, change, 'expression', input, [
    verdict,
    facts(
      ['a + b', 'Permit if either permits, else Deny if either denies'],
      ['a > b', 'a where it applies, else b'],
      ['a & b', 'their decision where they agree'],
      ['a - b', 'a where b does not apply'],
      ['!a', 'swaps Permit and Deny'],
      ['Also', 'PERMIT, DENY, NA, permits(a), denies(a), and deny-overrides(a, *) or any other standard algorithm'],
    ),
  ]);
  async function check() {
    const expression = input.value;
    const result = await post('check', {...change, expression}).catch(error => ({message: error.message}));
    if (expression !== input.value) return;
    verdict.className = result.valid ? 'soft' : 'error';
    verdict.textContent = result.valid ? `✓ ${result.message}` : result.message;
    go.disabled = !result.valid;
  }
  check();
}

/** Edits XACML. `load` gives the text and the version that it belongs to. */
export async function editXml(title, change, load) {
  try {
    const {xml, version} = await load();
    const input = h('textarea', {rows: 24, spellcheck: 'false', 'aria-label': 'XACML'}, xml);
    edit(title, {...change, version}, 'xml', input);
  } catch (error) {
    showFailure(title, error);
  }
}

/** Asks for a reason, and notes that a conflict or group is as meant. It changes no decision, so it has no preview. */
export function acceptAsMeant(which, size) {
  const {dialog, body, problem, actions} = openDialog(
    size > 1 ? `These ${size} conflicts are as meant` : 'This conflict is as meant',
  );
  const go = button(
    'Accept',
    () =>
      post('accept', {...which, reason: input.value}).then(
        () => {
          dialog.close();
          dispatchEvent(new Event('applied'));
        },
        error => fill(problem, failure(error)),
      ),
    {class: 'primary', disabled: true},
  );
  const input = h('textarea', {rows: 3, 'aria-label': 'Reason', oninput: () => (go.disabled = !input.value.trim())});
  fill(body, h('p', {}, 'Say why. No policy and no decision changes, and this lapses if the winner changes.'), input);
  fill(
    actions,
    button('Cancel', () => dialog.close()),
    go,
  );
  input.focus();
}

export const withdraw = which =>
  post('accept', {...which, remove: 'true'}).then(
    () => dispatchEvent(new Event('applied')),
    error => showFailure('Withdraw', error),
  );

export function showFailure(title, error) {
  const {dialog, problem, actions} = openDialog(title);
  fill(problem, failure(error));
  fill(
    actions,
    button('Close', () => dialog.close()),
  );
}
