// What there is to say of a board beyond the design rules: of how it suits the project that it is in.
import { chipsOf } from '../circuit/chips.ts';
import { blocksDc, hasDcPath, partsOf, type Board } from '../circuit/circuit.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { DOUBTS, frequencyBeyondCalibration, type Doubt } from '../design/doubt.ts';
import type { Job } from '../design/job.ts';
import { bandsThatPay, worstTransducerLosses, type BandFigures } from '../goals/band-figures.ts';
import type { Spec } from '../goals/spec.ts';
import { warning, type Finding } from '../outcome.ts';
import type { Project } from '../project/project.ts';
import { fixed, formatHz } from '../units/format.ts';

export function dcPathFindings(board: Board, { synthesis }: Project, biased: boolean): Finding[] {
  if (!hasDcPath(board)) return [];
  const grounds = `${chipsOf(board).length ? 'an inductor or a shorted stub' : 'a shorted stub'} grounds the load at DC`;
  if (synthesis.noShorts) return [{ severity: 'error', message: `${grounds}, and no DC path is allowed` }];
  return biased ? [warning(`${grounds}: if it is a biased device, add a blocking capacitor or allow no DC path`)] : [];
}

export const NO_DC_PATH_NOTE = warning(
  'the load is probably a transistor’s terminal, so no shorted stub was tried: allow a DC path if it can have one',
  'dcPath',
);

/** A second spin's corrections belong to the shape, the laminate and the frequencies that were measured. */
export function calibrationFindings(board: Board, job: Job): Finding[] {
  const { calibration, substrate } = board;
  if (!calibration) return [];
  const { nominal, offsets } = calibration;
  const ids = sectionsOf(board)[0].map(({ id }) => id);
  const changes = [
    ...(ids.join() === Object.keys(offsets).join() ? [] : ['shape']),
    ...(nominal.er === substrate.er && nominal.height === substrate.height ? [] : ['laminate']),
  ];
  const message = `the second spin's corrections were measured on a board of another ${changes.join(' and ')}, and may not hold`;
  const beyond = frequencyBeyondCalibration(board, job);
  const unmeasured = `the second spin's measurement was not fitted at ${formatHz(beyond ?? 0)}, so the figures are not calibrated`;
  return [...(changes.length ? [warning(message)] : []), ...(beyond ? [warning(unmeasured)] : [])];
}

export function bareLoadFindings(figures: BandFigures[], spec: Spec): Finding[] {
  const { board: own, bare } = worstTransducerLosses(figures);
  const losses = `the bare load's worst transducer loss is ${fixed(bare, 2)} dB, and with this board it is ${fixed(own, 2)} dB`;
  return own >= bare
    ? [warning(`no network at all is better than this one: ${losses}`)]
    : bandsThatPay(figures, spec).map((message) => warning(message));
}

export function genericFindings(board: Board): Finding[] {
  const generic =
    'the parts are generic, with typical loss and self-resonance: check the board with the files of those that you buy';
  const isGeneric = board.components.flatMap(partsOf).some((part) => part.kind === 'chip' && !part.vendor);
  return isGeneric ? [warning(generic, 'parts')] : [];
}

export function partFindings(board: Board, { parts }: Job): Finding[] {
  const chips = chipsOf(board);
  const isUnblocked = parts.dcBlock && !board.components.some(blocksDc);
  return [
    ...(isUnblocked
      ? [{ severity: 'error', message: 'a DC block is asked for, and no capacitor is in series' } as const]
      : []),
    ...(chips.length ? [warning('the parts’ power and voltage ratings are unchecked')] : []),
  ];
}

export const doubtFindings = (doubt?: Doubt): Finding[] =>
  doubt ? [warning(`this board is unverified: ${DOUBTS[doubt]}`, 'verify')] : [];
