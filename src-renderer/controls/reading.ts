// From a field's text to its value: plainly if it can be, and else as an expression.
import { attempt, refuse, type Outcome } from '../../src-core/outcome.ts';
import type { Codec } from './codecs.ts';

const HAS_ARITHMETIC = /[*/^(×·]|\S\s*[-+−]|\bpi\b/i;

const isExpression = (text: string, { slip }: Codec<unknown>): boolean =>
  HAS_ARITHMETIC.test(text) && !slip?.test(text);

/** A plain value is read at once, so that a click on Export finds it in place. An expression waits for mathjs to load. */
export function readField<T>(text: string, codec: Codec<T>): Outcome<T> | Promise<Outcome<T>> {
  const plainly = attempt(() => codec.parse(text));
  if (!plainly.ok && !text.trim()) return attempt(() => refuse('needs a value'));
  if (plainly.ok || !isExpression(text, codec)) return plainly;
  return import('../../src-core/units/expression.ts').then(({ evaluateExpression }) =>
    attempt(() => {
      const value = evaluateExpression(text);
      const read = attempt(() => codec.parse(value));
      return read.ok ? read.value : refuse(`it comes to ${value}, and ${read.problem.message}`);
    }),
  );
}
