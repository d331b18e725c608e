// What a column means, from its title and, where that gives no unit, its values.
import { plainText, readComplex, readQuantity } from '../../units/parse.ts';
import type { Sheet, Side } from './sheet.ts';

const PARTS = [
  'z',
  'r',
  'x',
  'z-mag',
  'gamma',
  'gamma-re',
  'gamma-im',
  'gamma-mag',
  'gamma-db',
  'degrees',
  'radians',
] as const;
export type ImpedancePart = (typeof PARTS)[number];

const QUANTITIES = [
  ...(['hz', 'khz', 'mhz', 'ghz'] as const).map((unit) => `freq-${unit}` as const),
  ...(['dbm', 'dbw', 'w', 'mw'] as const).flatMap((unit) => [`power-${unit}`, `drive-${unit}`] as const),
  'efficiency-percent',
  'efficiency-fraction',
  'gain-db',
] as const;

export type Role = 'skip' | (typeof QUANTITIES)[number] | `${Side}-${ImpedancePart}`;

export const ROLES: readonly Role[] = [
  'skip',
  ...QUANTITIES.toSorted(),
  ...(['load', 'source'] as const).flatMap((side) => PARTS.map((part) => `${side}-${part}` as const)),
];

export interface Guess {
  role: Role;
  /** Among columns for the same thing, the highest is used. */
  rank?: number;
  /** What the title left open. */
  doubt?: string;
}

/** "gammaLd1_re" becomes " gamma ld 1 re ". */
function wordsOf(title: string): string {
  const spaced = title
    .slice(0, 200)
    .replace(/dBm|dBW|dB|[kMG]Hz|mW/gi, (unit) => unit.toLowerCase())
    .replace(/([a-z])([A-Z])/g, '$1 $2');
  const named = plainText(spaced)
    .replaceAll('γ', ' gamma ')
    .replaceAll('η', ' eff ')
    .replace(/p\.a\.e(ff)?/, 'pae')
    .replace(/\|/, ' mag ');
  return ` ${named
    .replace(/[∠°]/g, ' deg ')
    .replace(/(gamma|%|ohms?|db[mw]?(?![a-z])|\d+)/g, ' $1 ')
    .replace(/(?<![a-z])z(?=(re|real|im|imag|mag|ang)(?![a-z]))/, 'z ')
    .replace(/[^a-z\d%]+/g, ' ')
    .trim()} `;
}

function guessQuantity(words: string, cells: string[]): Guess | undefined {
  const has = (pattern: string) => new RegExp(` (${pattern}) `).exec(words)?.[1];
  const unitIn = (pattern: string) => has(pattern) ?? new RegExp(`\\d ?(${pattern})$`).exec(cells[0] ?? '')?.[1];
  const largest = cells.reduce((top, cell) => Math.max(top, Math.abs(readQuantity(cell, 'number') ?? 0)), 0);

  if (has('freq|frequency|frequenz') || /^ (f( 0)? )?([kmg]?hz )?$/.test(words)) {
    const unit = unitIn('[kmg]?hz');
    const role = `freq-${unit ?? (largest >= 1e5 ? 'hz' : largest >= 100 ? 'mhz' : 'ghz')}` as Role;
    return { role, rank: unit ? 1 : 0, doubt: unit || largest >= 1e7 ? undefined : 'unit' };
  }
  if (has('pae\\w*|paeff\\w*|\\w*eff\\w*|de|eta|nd')) {
    const percent = unitIn('%|percent|pct') !== undefined;
    // Power-added efficiency is preferred, as the one that every format gives.
    const rank = has('pae\\w*|added') ? 2 : has('col|drain|de|out') ? 0 : 1;
    const role = largest <= 1 && !cells[0]?.endsWith('%') ? 'efficiency-fraction' : 'efficiency-percent';
    return { role, rank, doubt: percent && role === 'efficiency-fraction' ? 'unit' : undefined };
  }
  if (has('gain\\w*|gt|gp'))
    return { role: 'gain-db', rank: has('gt|trd|transducer') ? 1 : 0, doubt: has('lin|linear') && 'unit' };
  const drive = has('pin\\w*|p in|input power|power in|pavs?|pavail|drive|psource');
  if (drive || has('pout\\w*|p out|output|power|psat|pdel|pload|po|p \\d db')) {
    const unit = unitIn('dbm|dbw|mw|watts?|w')?.replace(/atts?/, '');
    if (has('dc|diss\\w*|refl\\w*')) return { role: 'skip' };
    const rank = drive
      ? drive === 'psource'
        ? 0
        : has('avail\\w*|pavs?|pavail')
          ? 2
          : 1
      : has('pout\\w*|p out|output')
        ? 1
        : 0;
    return { role: `${drive ? 'drive' : 'power'}-${unit ?? 'dbm'}` as Role, rank, doubt: unit ? undefined : 'unit' };
  }
  return undefined;
}

function guessImpedance(words: string, cells: string[], fallback: Side, previous: Role): Guess | undefined {
  const has = (pattern: string) => new RegExp(` (${pattern}) `).test(words);
  if (has('[2-9] (f|fo|nd|rd)|(ld|src|l|s|h|f|harm|harmonic|zl|zs) [2-9]|z 0|zo|zref|ref|reference'))
    return { role: 'skip' };
  const source = has('source|src|s(?! \\d\\d)|[zrxg]s|jxs|[zrx]source|zsrc|in|[zrx]in|input');
  const named = source ? 'source' : has('load|ld|l|[zrxg]l|jxl|[zrx]load|out|[zrx]out') ? 'load' : undefined;
  const side = named ?? fallback;
  const isGamma = has('gamma|g[ls]?|rho|refl\\w*');
  const isOhms = has('ohms?|z|z[ls]|z(load|source|src|opt|in|out)|impedance');
  const part = (name: ImpedancePart, doubt?: string): Guess => ({ role: `${side}-${name}`, doubt });
  // A bare "real" or "magnitude" could be of Γ or of Z. Nothing above one can be a Γ.
  const small = cells.every((cell) => Math.abs(readQuantity(cell, 'number') ?? Infinity) <= 1);
  const ofGamma = isGamma || (!isOhms && small);
  const doubt = !isGamma && ofGamma ? 'meaning' : undefined;
  const sideBefore = named ?? (previous.startsWith('source') ? 'source' : previous.startsWith('load') ? 'load' : side);

  if (has('ang|angle|phase|phi|arg|deg|degrees|rad|radians')) {
    const follows = /-(mag|db)$/.test(previous) || isGamma || isOhms;
    return follows ? { role: `${sideBefore}-${has('rad|radians') ? 'radians' : 'degrees'}` } : undefined;
  }
  if (has('im|imag|imaginary|j?x|j?x[ls]|x(load|source|opt|in|out)|reactance')) {
    const gamma = isGamma ? !has('x') : !isOhms && previous.endsWith('gamma-re');
    return isGamma && !gamma ? part('gamma-re') : { role: `${sideBefore}-${gamma ? 'gamma-im' : 'x'}` };
  }
  if (isGamma && has('y|i')) return part('gamma-im');
  if (has('r|r[ls]|r(load|source|opt|in|out)|resistance')) return part(isGamma ? 'gamma-re' : 'r');
  if (has('re|real')) return part(ofGamma ? 'gamma-re' : 'r', doubt);
  if (isGamma && has('db')) return part('gamma-db');
  if (has('mag|magnitude|abs|mod')) return part(ofGamma ? 'gamma-mag' : 'z-mag', doubt);
  const isComplex = cells.some((cell) => readComplex(cell)?.im);
  if (isGamma) return part(isComplex ? 'gamma' : 'gamma-mag');
  if (isOhms) return part('z');
  return isComplex ? part('z', named ? undefined : 'meaning') : undefined;
}

export function guessRoles({ format, titles, rows, side }: Sheet, fallback: Side): Guess[] {
  const guesses: Guess[] = [];
  titles.forEach((title, column) => {
    const cells = rows.map((row) => row.cells[column] ?? '').filter(Boolean);
    const words = wordsOf(title);
    const usable = cells.length > 0 && !words.startsWith(' unused ');
    const previous = guesses.at(-1)?.role ?? 'skip';
    // "Z load" may head two columns, the second without a title of its own.
    if (
      usable &&
      !title &&
      previous.endsWith('-z') &&
      !rows.some((row) => readComplex(row.cells[column - 1] ?? '')?.im)
    ) {
      guesses[column - 1] = { role: previous.replace(/z$/, 'r') as Role, doubt: 'meaning' };
      guesses.push({ role: previous.replace(/z$/, 'x') as Role });
      return;
    }
    const asQuantity = () => (/ (z\w{0,6}|gamma|ohms?) /.test(words) ? undefined : guessQuantity(words, cells));
    guesses.push(
      (usable && (asQuantity() ?? guessImpedance(words, cells, side ?? fallback, previous))) || { role: 'skip' },
    );
  });
  const family = (role: Role) => (/^(load|source)/.test(role) ? role : role.split('-')[0]);
  const winners = new Map<string, Guess>();
  for (const guess of guesses) {
    const holder = winners.get(family(guess.role));
    if (!holder || (guess.rank ?? 0) > (holder.rank ?? 0)) winners.set(family(guess.role), guess);
    // Two equal claims, such as the impedances for most power and for most efficiency, are for the user to settle.
    else if (format === 'table' && guess.rank === holder.rank && /^(load|source|power|efficiency)/.test(guess.role))
      holder.doubt ??= 'choice over a like column';
  }
  return guesses.map((guess) => (winners.get(family(guess.role)) === guess ? guess : { role: 'skip' }));
}

const NAMES: Record<string, string | undefined> = {
  ...{
    skip: 'Not used',
    freq: 'Frequency',
    power: 'Output power',
    drive: 'Drive',
    efficiency: 'Efficiency',
    gain: 'Gain',
    load: 'Load',
    source: 'Source',
  },
  ...{ hz: 'Hz', khz: 'kHz', mhz: 'MHz', ghz: 'GHz', dbm: 'dBm', dbw: 'dBW', w: 'W', mw: 'mW', db: 'dB', percent: '%' },
  ...{
    z: 'Z',
    r: 'R',
    x: 'X',
    gamma: 'Γ',
    re: 'real',
    im: 'imaginary',
    mag: 'magnitude',
    degrees: 'angle, °',
    radians: 'angle, rad',
  },
};

export const describeRole = (role: Role): string =>
  role
    .split('-')
    .map((word) => NAMES[word] ?? word)
    .join(' ');
