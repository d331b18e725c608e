<!-- A field of the project. -->
<script lang="ts" generics="T">
  import type { Project } from '../../src-core/project/project.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import type { Codec } from './codecs.ts';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: T;
    codec: Codec<T>;
    set: (project: Project, value: T) => void;
    /** The name by which a problem points to this field. */
    field?: string;
    placeholder?: string;
    hint?: string;
    wide?: boolean;
    inline?: boolean;
  }

  const { label, set, field, ...rest }: Props = $props();
</script>

<Field
  {label}
  {...rest}
  fault={field && results.problem?.field === field ? results.problem.message : undefined}
  onvalue={(value) => editor.edit((project) => set(project, value))?.message}
/>
