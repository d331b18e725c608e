import type { z } from 'zod';
import { inFile, refuse } from '../outcome.ts';
import { parseJson, type TextFile } from './text.ts';

/** Refuses with the first field that is wrong. A schema's own messages begin with "must". */
export function parseJsonAs<T>(schema: z.ZodType<T>, { name, text }: TextFile): T {
  return inFile(name, () => {
    const result = schema.safeParse(parseJson(text, 'it is not whole JSON'), { jitless: true });
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    refuse(`${path.join('.') || 'it'} ${message.startsWith('must') ? message : `is not valid (${message})`}`);
  });
}
