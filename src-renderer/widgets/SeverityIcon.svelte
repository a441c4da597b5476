<script lang="ts" module>
  import { isStop, type Problem, type Severity } from '../../src-shared/problem.ts';

  export type Look = Severity | 'stop' | 'accepted' | 'unchecked' | 'good';

  /** A stop, which a person may accept, must not look like an error that nobody can. */
  export const lookOf = (problem: Problem): Look =>
    problem.accepted
      ? 'accepted'
      : problem.code === 'zero-quantity'
        ? 'unchecked'
        : isStop(problem)
          ? 'stop'
          : problem.severity;
</script>

<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Hand from '@lucide/svelte/icons/hand';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Signature from '@lucide/svelte/icons/signature';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  let { severity, size = 16 }: { severity: Look; size?: number } = $props();

  const LOOKS = {
    error: { Glyph: CircleX, color: 'var(--error)', name: 'Error' },
    stop: { Glyph: Hand, color: 'var(--stop)', name: 'Stop' },
    accepted: { Glyph: Signature, color: 'var(--stop)', name: 'Accepted stop' },
    warning: { Glyph: TriangleAlert, color: 'var(--warning)', name: 'Warning' },
    hint: { Glyph: Lightbulb, color: 'var(--accent-ink)', name: 'Hint' },
    unchecked: { Glyph: CircleDashed, color: 'var(--ink-muted)', name: 'Not checked' },
    good: { Glyph: CircleCheck, color: 'var(--good)', name: 'Good' },
  };
  const { Glyph, color, name } = $derived(LOOKS[severity]);
</script>

<Glyph {size} {color} role="img" aria-label={name} />
