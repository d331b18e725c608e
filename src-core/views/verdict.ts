// The judge's verdict as the user reads it.
import { awaitsSolver } from '../circuit/folds.ts';
import type { Assessment } from '../design/assess.ts';
import { describeBand, type Band } from '../goals/bands.ts';
import { MEASURES, presenting, type Analysis, type Measure, type Plane } from '../goals/goal.ts';
import type { HarmonicLimit } from '../goals/harmonics.ts';
import { isMatch, isWaived, marginOf, type Judgement } from '../goals/judge.ts';
import { describeShortfall, formatLimit, formatMeasure, formatValue } from '../goals/wording.ts';
import { abs, arg, type Complex } from '../math/complex.ts';
import { best, degrees } from '../math/numbers.ts';
import { fixed, formatHz, sentence } from '../units/format.ts';
import type { DesignView, Statement, Table } from './view.ts';

const NAMES: Partial<Record<Measure, string>> = {
  'transducer-loss': ' loss',
  gain: ' gain',
  'noise-figure': ' noise figure',
};

/** The worst of each measure in the bands, such as "17.2 dB" or "40.31 dBm, 62.0 %". */
export function worstFigures(judgements: readonly Judgement[], band?: number, matchName = ''): string {
  const inBand = judgements.filter((each) => band === undefined || each.band === band);
  const kinds = [
    inBand.filter(isMatch),
    ...['transducer-loss', 'power', 'efficiency', 'gain', 'noise-figure'].map((name) =>
      inBand.filter(({ measure }) => measure === name),
    ),
  ];
  const worst = kinds
    .filter(({ length }) => length)
    .map((kin) => best(kin, (each) => -marginOf({ ...each, limit: 0 }, each.value)));
  return worst.map((each) => formatValue(each) + (isMatch(each) ? matchName : (NAMES[each.measure] ?? ''))).join(', ');
}

function headlineOf(
  { verdict, atCorners, findings }: Assessment,
  isUnverified: boolean,
  shortfall?: string,
): Statement[] {
  const miswiring = findings.find(({ miswired }) => miswired);
  if (miswiring) {
    const faults = ['✕ The copper is not the circuit, so no figure holds', sentence(miswiring.message)];
    return faults.map((text) => ({ text, tone: 'bad' }));
  }
  const holds = atCorners.judgements.every(({ met }) => met);
  const survives: Statement = {
    text: sentence(`${worstFigures(atCorners.judgements, undefined, ' match')} at the worst tolerance corner`),
    tone: holds && !isUnverified ? 'good' : 'doubtful',
  };
  const { brokenRules: broken, met, judgements } = verdict;
  const faults: Statement[] = [];
  if (broken) faults.push({ text: `✕ Breaks ${broken} design rule${broken > 1 ? 's' : ''}`, tone: 'bad' });
  if (shortfall) {
    const onlyWaived = judgements.every((each) => each.met || isWaived(each));
    faults.push({ text: `${onlyWaived ? '' : '✕ '}${sentence(shortfall)}`, tone: onlyWaived ? 'doubtful' : 'bad' });
  }
  if (!met || shortfall) return [survives, ...faults];
  if (isUnverified)
    return [survives, { text: 'Unverified: folded, and it meets the goal in the model only', tone: 'doubtful' }];
  if (!judgements.some(isMatch) && judgements.some(({ measure }) => measure === 'transducer-loss')) {
    return [
      survives,
      {
        text: `✓ Meets the rules, and loses less than the bare load${holds ? '' : ', but not at every corner'}`,
        tone: survives.tone,
      },
    ];
  }
  const text = holds ? '✓ Meets the goal and the rules' : '✓ Meets the goal as drawn, but not at every corner';
  return [survives, { text, tone: survives.tone }];
}

const PLACES: Record<Plane, string> = {
  port: '',
  device: '',
  input: ', input',
  output: ', output',
  gate: ', gate',
  drain: ', drain',
  board: '',
};

function goalsTable({ verdict, atCorners }: Assessment, bands: readonly Band[]): Table {
  const rows = verdict.judgements.map((judgement, n) => {
    const { measure, plane, band, name, margin, met } = judgement;
    const spare = margin === undefined ? '' : `${margin < 0 ? '−' : '+'}${formatMeasure(measure, Math.abs(margin))}`;
    return [
      MEASURES[measure].label + (isMatch(judgement) || measure === 'loop-gain' ? PLACES[plane] : ''),
      name ?? (band === undefined ? '' : describeBand(bands[band])),
      `${MEASURES[measure].upper ? '≤' : '≥'} ${formatLimit(judgement)}`,
      formatValue(atCorners.judgements[n]),
      formatValue(judgement),
      `${met ? '✓' : isWaived(judgement) ? 'waived' : '✕'} ${spare}`,
    ];
  });
  return { title: 'Goals', columns: ['Goal', 'Band', 'Limit', 'Worst corner', 'As drawn', 'Margin'], rows };
}

export function harmonicTables(harmonics: HarmonicLimit[], analysis: Analysis): Table[] {
  if (!harmonics.length) return [];
  const polarText = (gamma: Complex) => `${fixed(abs(gamma), 2)} ∠ ${fixed(degrees(arg(gamma)), 0)}°`;
  const rows = analysis(harmonics.map(({ hz }) => hz)).map((response, n) => {
    const { name, hz, centre, radius } = harmonics[n];
    return [
      name,
      formatHz(hz),
      `within ${fixed(radius, 2)} of ${polarText(centre)}`,
      polarText(presenting(response).s22),
    ];
  });
  return [{ title: 'Harmonics', columns: ['Harmonic', 'Frequency', 'Wanted Γ', 'Presented Γ'], rows }];
}

/** What every design's view takes from its assessment. `details` are further tables of figures. */
export function verdictView(
  assessment: Assessment,
  bands: readonly Band[],
  details: Table[],
  isSolved: boolean,
): Pick<
  DesignView,
  'headline' | 'isUnverified' | 'met' | 'shortfall' | 'verdictTables' | 'findings' | 'geometry' | 'substrate'
> {
  const { verdict, findings, geometry, board } = assessment;
  const shortfall = describeShortfall(verdict, 'this board');
  const isUnverified = !isSolved && awaitsSolver(board);
  return {
    headline: headlineOf(assessment, isUnverified, shortfall),
    isUnverified,
    met: verdict.met,
    shortfall,
    verdictTables: [goalsTable(assessment, bands), ...details],
    findings,
    geometry,
    substrate: board.substrate,
  };
}
