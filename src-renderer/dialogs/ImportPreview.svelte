<!-- A load-pull file's first rows, with what it leaves open and the guesses, for the user to confirm or correct. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { PullHints, PullPreview, Question } from '../../src-core/importers/pull/index.ts';
  import { describeRole, ROLES, type Role } from '../../src-core/importers/pull/roles.ts';
  import { describeProblem, type Problem } from '../../src-core/outcome.ts';
  import Choice from '../controls/Choice.svelte';
  import { GHZ, OHMS, optional } from '../controls/codecs.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Field from '../controls/Field.svelte';
  import { engine } from '../engine/client.ts';
  import { ui, type PendingImport } from '../state/ui.svelte.ts';

  const { pending }: { pending: PendingImport } = $props();
  let given = $state.raw(untrack(() => pending.hints));
  let preview = $state.raw<PullPreview>();
  let questions = $state.raw<Question[]>();
  let problem = $state.raw<Problem>();
  let current = $state(false);
  // A field behind the dialog may be unfinished too, and is no concern of this import.
  const unfinishedBefore = untrack(() => ui.unfinished.size);

  $effect(() => {
    const hints = given;
    current = false;
    void engine.preview(pending.key, hints).then((outcome) => {
      if (hints !== given) return;
      [preview, problem, current] = outcome.ok
        ? [outcome.value, outcome.value.problem, true]
        : [preview, outcome.problem, true];
      questions ??= preview?.questions;
    });
  });

  const hints = $derived(preview && { ...preview.hints, ...given });
  const isOpen = (field: Question['field']) =>
    given[field] !== undefined || preview?.questions.some((question) => question.field === field);
  const ready = $derived(
    current && !problem && ui.unfinished.size <= unfinishedBefore && !(isOpen('hz') && !hints?.hz),
  );
  const answer = (changes: PullHints) => void (given = { ...given, ...changes });
  const within = (value: number | undefined, low: number, high: number) =>
    value === undefined || (value >= low && value <= high);
</script>

<Dialog title="Check how {pending.name} is read" oncancel={() => pending.answer()}>
  {#if preview && hints}
    {#if questions?.length}<ul>
        {#each questions as { message }, n (n)}<li>{message}.</li>{/each}
      </ul>{/if}
    <div class="scroll">
      <table aria-label="The first of {preview.rowCount} rows">
        <thead>
          <tr>
            {#each preview.titles as title, n (n)}<th>{title || `Column ${n + 1}`}</th>{/each}
          </tr>
        </thead>
        <tbody>
          <tr>
            {#each hints.columns ?? [] as role, n (n)}
              <td>
                <select
                  aria-label="Meaning of column {n + 1}"
                  value={role}
                  onchange={({ currentTarget }) =>
                    answer({ columns: hints.columns?.with(n, currentTarget.value as Role) })}
                >
                  {#each ROLES as each (each)}<option value={each}>{describeRole(each)}</option>{/each}
                </select>
              </td>
            {/each}
          </tr>
          {#each preview.firstRows as row, m (m)}
            <tr>
              {#each preview.titles, n (n)}<td>{row[n]?.slice(0, 22)}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    <p class="quiet">{preview.rowCount} rows, read as {preview.format === 'table' ? 'a table' : preview.format}.</p>
    <div class="stack answers">
      {#if isOpen('hz')}
        <Field
          label="Measured at"
          wide
          placeholder="needed"
          value={hints.hz}
          codec={optional(GHZ)}
          onvalue={(hz) => (within(hz, 1e6, 3e11) ? answer({ hz }) : 'must be from 1 MHz to 300 GHz')}
        />
      {/if}
      {#if isOpen('referenceOhms')}
        <Field
          label="Reference impedance"
          wide
          value={hints.referenceOhms ?? 50}
          codec={OHMS}
          onvalue={(referenceOhms) =>
            within(referenceOhms, 0.1, 1e4) ? answer({ referenceOhms }) : 'must be from 0.1 Ω to 10 kΩ'}
        />
      {/if}
      <Choice
        label="The impedances are"
        value={hints.sense ?? 'target'}
        options={{ target: 'Presented to the device', load: 'The device’s own' }}
        onvalue={(sense) => answer({ sense })}
      />
    </div>
  {/if}
  {#if problem}<p class="error" role="alert">{describeProblem(problem)}</p>{/if}
  {#snippet buttons()}
    <button onclick={() => pending.answer()}>Cancel</button>
    <button class="primary" disabled={!ready} onclick={() => pending.answer(hints)}>Import</button>
  {/snippet}
</Dialog>

<style>
  ul {
    margin: 0;
    padding-left: 18px;
  }
  li::first-letter {
    text-transform: uppercase;
  }
  .scroll {
    overflow-x: auto;
    border: 1px solid var(--grid);
  }
  .answers {
    max-width: 340px;
  }
</style>
