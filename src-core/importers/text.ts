import { refuse } from '../outcome.ts';

export const MAX_FILE_BYTES = 128 * 2 ** 20;
/** Room for several of the largest data files, within the longest string that V8 holds. */
export const MAX_PROJECT_BYTES = 500 * 2 ** 20;

/** A file's name and its text, as `decodeFile` gives it. */
export interface TextFile {
  name: string;
  text: string;
}

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** Call this before reading a file, so that a huge one costs nothing. */
export function checkFileSize(name: string, bytes: number, limit = MAX_FILE_BYTES): void {
  if (bytes > limit) refuse(`it is ${megabytes(bytes)}, over the limit of ${megabytes(limit)}`, { file: name });
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, mostly-ASCII text shows as a zero in every other byte.
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > head.length / 3) return 'utf-16le';
  return zeros(0) > head.length / 3 ? 'utf-16be' : undefined;
}

export function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Legacy code pages agree on the ASCII that numbers and keywords are written in.
    return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '');
  }
}

/** Text with one kind of line end, minus sign and space, whatever program wrote it. */
export function cleanText(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r{0,2}\n|\r/g, '\n') : text;
  if (!/[^\t\n -~]/.test(lines)) return lines;
  return lines
    .replace(/[\u2010-\u2015\u2212\u0096]/g, '-')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000\f\v]/g, ' ')
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, '')
    .replaceAll('\u001a', '');
}

export function decodeFile(name: string, content: Uint8Array | string): TextFile {
  checkFileSize(name, content.length);
  const text = cleanText(typeof content === 'string' ? content : decodeBytes(content));
  if (text.startsWith('PK\u0003')) refuse('this is a zip or a workbook: give it as bytes, not as text', { file: name });
  if (text.startsWith('ÐÏ\u0011')) {
    refuse('this is an xls workbook, or one with a password: save it as xlsx or CSV', { file: name });
  }
  if (text.includes('\0')) refuse('this is not a text file in UTF-8, UTF-16 or a one-byte code page', { file: name });
  if (!/\S/.test(text)) refuse('the file is empty', { file: name });
  return { name, text };
}

/** A piece of a file, short enough to stand in a message. */
export const quote = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** `fault` is what to say if the text is not JSON. */
export function parseJson(text: string, fault: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const at = /position (\d+)/.exec(String(error))?.[1];
    refuse(fault, { line: text.slice(0, at === undefined ? undefined : Number(at)).split('\n').length });
  }
}
