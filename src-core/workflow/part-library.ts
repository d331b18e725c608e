// The user's own parts, from vendors' two-ports: loose files, zips, and MDIF files with a block for each part.
import { touchstoneText } from '../exporters/touchstone.ts';
import { membersOf, type GivenFile } from '../importers/archives/index.ts';
import { readBlocks, readNetwork } from '../importers/network/index.ts';
import { formatOf } from '../importers/recognise.ts';
import { decodeFile, type TextFile } from '../importers/text.ts';
import { attempt, describeProblem, refuse, type Problem } from '../outcome.ts';
import type { Chip } from '../parts/chip.ts';
import { identify } from '../parts/identify.ts';
import { PACKAGE_NAMES, type PackageName } from '../parts/packages.ts';
import { checkAnswered, type PartLibrary } from '../project/data-files.ts';
import { fileKey } from '../project/project.ts';
import { asPassive } from '../rf/network-uses.ts';
import { REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';

/** Of a part whose name and folder give no size, unless the user does. */
const ASSUMED_SIZE = '0603';

const stemOf = (path: string): string => path.replace(/^.*[/\\]/, '').replace(/\.\w+$/, '');

const sizeIn = (path: string): PackageName | undefined =>
  path
    .split(/[/\\]/)
    .reverse()
    .flatMap((name) => PACKAGE_NAMES.filter((size) => new RegExp(`(?<!\\d)${size}(?!\\d)`).test(name)))[0];

interface Found {
  partNumber: string;
  file: TextFile;
  data: SParameters;
}

/** A block of an MDIF file becomes a file of its own, so that a project embeds only the parts that it uses. */
function partsIn(file: TextFile): Found[] {
  if (formatOf(file) !== 'MDIF') {
    const { data, questions } = readNetwork([file]);
    checkAnswered(file.name, questions);
    return [{ partNumber: stemOf(file.name), file, data: asPassive(data) }];
  }
  return readBlocks(file).map(({ conditions, data: block }) => {
    const named = [...conditions].find(([name]) => /part|^pn$|name|model/i.test(name))?.[1];
    const partNumber = named ?? [stemOf(file.name), ...conditions.values()].join(' ');
    const data = asPassive({ ...block, name: `${file.name} (${partNumber})` });
    const hz = Array.from(block.hz);
    const text = touchstoneText(
      hz,
      hz.map((each) => twoPortAt(data, each)),
      REFERENCE_OHMS,
      [`From ${file.name}`],
    );
    return { partNumber, file: { name: `${partNumber}.s2p`, text }, data };
  });
}

/**
 * A file's `name` may hold its folders, where a size such as 0402 is looked for too. Among several files, one of the
 * wrong kind is left out with a note; a file that gives no part at all, alone, is refused.
 */
export function readPartLibrary(given: GivenFile[], size?: PackageName): PartLibrary {
  const library: PartLibrary = { chips: [], files: {}, data: {}, notes: [] };
  const problems: Problem[] = [];
  const tolerating = <T>(work: () => T[]): T[] => {
    const outcome = attempt(work);
    if (!outcome.ok) problems.push(outcome.problem);
    return outcome.ok ? outcome.value : [];
  };
  let unsized = 0;
  for (const { name, content } of given) {
    const base = name.replace(/^.*[/\\]/, '');
    const members = tolerating(
      () => membersOf({ name: base, content }) ?? [{ path: '', read: () => decodeFile(base, content) }],
    );
    for (const { path, read } of members) {
      for (const { partNumber, file, data } of tolerating(() => partsIn(read()))) {
        for (const { type, value } of tolerating(() => [identify(data)])) {
          const key = fileKey(file);
          const stated = sizeIn(`${name}/${path}/${partNumber}`) ?? size;
          if (Object.hasOwn(library.files, key)) continue;
          if (!stated) unsized++;
          library.files[key] = file;
          library.data[key] = data;
          library.chips.push({
            kind: 'chip',
            type,
            value,
            size: stated ?? ASSUMED_SIZE,
            vendor: { partNumber, file: key },
          } satisfies Chip);
        }
      }
    }
  }
  if (!library.chips.length)
    refuse(problems[0]?.message ?? 'no file of a part was given', problems[0] ?? { field: 'parts' });
  const more = problems.length > 1 ? `, and ${problems.length - 1} more files that are no parts` : '';
  if (problems.length) library.notes.push(`left out of the parts: ${describeProblem(problems[0])}${more}`);
  if (unsized)
    library.notes.push(`${unsized} parts have no size in their names or folders, and get ${ASSUMED_SIZE} pads`);
  return library;
}

/** Tells one library from another. */
export const libraryKey = ({ chips }: PartLibrary): string =>
  fileKey({
    name: '',
    text: chips
      .map(({ vendor, size }) => `${vendor?.file} ${size}`)
      .sort()
      .join(),
  });
