// The zip container, after PKWARE's APPNOTE 6.3. fflate inflates; the directory is read here so that each member's
// size and checksum can be held to what it declares.
import { Inflate } from 'fflate';
import { refuse } from '../../outcome.ts';
import { decodeBytes, MAX_FILE_BYTES, megabytes, quote } from '../text.ts';

export interface ZipMember {
  /** With its folders. */
  path: string;
  unpack(): Uint8Array;
}

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, end64Locator: 0x07064b50 };
const STORED = 0;
const DEFLATED = 8;
/** A 32-bit field with this value has its real one in a zip64 record. */
const IN_ZIP64 = 0xffffffff;
/** Deflate expands at most about 1,000 times, so a step of this size unpacks to 16 MB at most. */
const STEP_BYTES = 2 ** 14;

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5) && bytes[3] === bytes[2] + 1;

const damaged = (cause: string): never => refuse(`the archive is damaged or cut short: ${cause}`);

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? 0xedb88320 ^ (remainder >>> 1) : remainder >>> 1;
  return remainder;
});

function crc32(bytes: Uint8Array): number {
  let remainder = -1;
  for (let at = 0; at < bytes.length; at++) remainder = CRC_TABLE[(remainder ^ bytes[at]) & 0xff] ^ (remainder >>> 8);
  return ~remainder >>> 0;
}

function inflate(packed: Uint8Array, size: number, path: string): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    if (length + chunk.length <= size) bytes.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < packed.length && length <= size; at += STEP_BYTES) {
    try {
      stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
    } catch {
      damaged(`${quote(path)} cannot be unpacked`);
    }
  }
  if (length > size) {
    refuse(
      `${quote(path)} unpacks to more than it declares, and so perhaps past the limit of ${megabytes(MAX_FILE_BYTES)}`,
    );
  }
  return bytes;
}

/** The members of an archive, not yet unpacked. Refuses one that would unpack past the limit on a file's size. */
export function readZip(bytes: Uint8Array): ZipMember[] {
  const field = (at: number, length: number): number => {
    if (!(at >= 0 && at + length <= bytes.length)) damaged('its directory points outside it');
    return bytes.subarray(at, at + length).reduceRight((value, byte) => value * 256 + byte, 0);
  };

  // The directory's end record is the last thing in the file but for a comment.
  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && field(end, 4) !== SIGNATURE.end) end--;
  if (end < earliest) damaged('it has no directory');
  const end64 = end >= 20 && field(end - 20, 4) === SIGNATURE.end64Locator ? field(end - 12, 8) : undefined;
  const count = end64 === undefined ? field(end + 10, 2) : field(end64 + 32, 8);

  /** The unpacked size, packed size and offset of the entry at `at`, whose extra fields lie from `from` to `to`. */
  function extents(at: number, from: number, to: number): number[] {
    let wide = from;
    while (wide + 4 <= to && field(wide, 2) !== 1) wide += 4 + field(wide + 2, 2);
    let next = wide + 4;
    return [24, 20, 42].map((offset) => {
      if (field(at + offset, 4) !== IN_ZIP64 || wide + 4 > to) return field(at + offset, 4);
      next += 8;
      return field(next - 8, 8);
    });
  }

  const members: ZipMember[] = [];
  let total = 0;
  for (let n = 0, at = end64 === undefined ? field(end + 16, 4) : field(end64 + 48, 8); n < count; n++) {
    if (field(at, 4) !== SIGNATURE.entry) damaged('its directory cannot be read');
    const isEncrypted = field(at + 8, 2) & 1;
    const method = field(at + 10, 2);
    const checksum = field(at + 16, 4);
    const nameEnd = at + 46 + field(at + 28, 2);
    const extraEnd = nameEnd + field(at + 30, 2);
    const path = decodeBytes(bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/');
    const [size, packedSize, offset] = extents(at, nameEnd, extraEnd);
    total += size;
    at = extraEnd + field(at + 32, 2);

    const unpack = (): Uint8Array => {
      if (isEncrypted) refuse(`${quote(path)} is locked with a password: unpack it first`);
      if (method !== STORED && method !== DEFLATED) refuse(`${quote(path)} is not packed by deflate: unpack it first`);
      if (field(offset, 4) !== SIGNATURE.local) damaged(`${quote(path)} is not where its directory says`);
      const start = offset + 30 + field(offset + 26, 2) + field(offset + 28, 2);
      const packed = bytes.subarray(start, start + packedSize);
      const content = method === STORED ? packed : inflate(packed, size, path);
      return content.length === size && crc32(content) === checksum
        ? content
        : damaged(`${quote(path)} fails its checksum`);
    };
    if (!path.endsWith('/')) members.push({ path, unpack });
  }
  if (total > MAX_FILE_BYTES)
    refuse(`it unpacks to ${megabytes(total)}, over the limit of ${megabytes(MAX_FILE_BYTES)}`);
  return members;
}
