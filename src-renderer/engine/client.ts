import { transfer, wrap } from 'comlink';
import type { engine as Engine } from './engine.ts';

/** Comlink's own type splits a promise of a union into a union of promises. */
type Remote<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer A) => infer R ? (...args: A) => Promise<Awaited<R>> : never;
};

export const engine = wrap(
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
) as unknown as Remote<typeof Engine>;

/** Moves the bytes of files to the worker, within `value`, instead of copying them. */
export const handOver = <T>(value: T, contents: (Uint8Array | string)[]): T =>
  transfer(
    value,
    contents.flatMap((content) => (typeof content === 'string' ? [] : [content.buffer])),
  );
