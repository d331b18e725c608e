/** What to do about a field that a file leaves open. */
const OPTIONS: [RegExp, string][] = [
  [/^hints\.hz$|^hz$/, 'give it as --loadpull FILE@F, or with --at'],
  [/referenceOhms$/, 'add --reference OHMS'],
  [/^(hints\.)?sense$/, 'add --target or --as-load'],
  [/columns$/, 'add --columns with a meaning for each column'],
  [/^reduction$/, 'see --drive and --compression'],
];

/** Fields whose option has another name. */
const FIELDS: Record<string, string> = {
  'hz.0': 'f1',
  'hz.1': 'f2',
  bandwidthPercent: 'bandwidth',
  minOhms: 'zmin',
  maxOhms: 'zmax',
  lossTangent: 'tand',
  levelDb: 'level',
  feedLength: 'feed',
  referenceHz: 'er-at',
  erPercent: 'er-tolerance',
  heightPercent: 'height-tolerance',
  etch: 'etch-tolerance',
  harmonics: 'harmonic',
};

/** A problem's message with the option that it concerns. */
export function withOption(message: string, field?: string): string {
  if (field === undefined) return message;
  const advice = OPTIONS.find(([pattern]) => pattern.test(field))?.[1];
  if (advice) return `${message} (${advice})`;
  const words = field.split('.').filter((word) => !/^\d+$/.test(word));
  const word = words.find((each) => /^(tl2|lead|gate|footprint|harmonics)$/.test(each)) ?? words[words.length - 1];
  const option = `--${FIELDS[field] ?? FIELDS[word] ?? word.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return message.startsWith('must') ? `${option} ${message}` : `${message} (${option})`;
}
