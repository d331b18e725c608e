// What there is to say of a board beyond the design rules: of how it suits the project that it is in.
import { chipsOf } from '../circuit/chips.ts';
import { blocksDc, hasDcPath, partsOf, type Board } from '../circuit/circuit.ts';
import { awaitsSolver } from '../circuit/folds.ts';
import { sectionsOf } from '../circuit/sections.ts';
import type { Job } from '../design/job.ts';
import { worstTransducerLosses, type BandFigures } from '../goals/band-figures.ts';
import { warning, type Finding } from '../outcome.ts';
import type { Project } from '../project/project.ts';
import { fixed } from '../units/format.ts';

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

/** A second spin's corrections belong to the shape and the laminate that were measured. */
export function calibrationFindings(board: Board): Finding[] {
  const { calibration, substrate } = board;
  if (!calibration) return [];
  const { nominal, offsets } = calibration;
  const ids = sectionsOf(board)[0].map(({ id }) => id);
  const changes = [
    ...(ids.join() === Object.keys(offsets).join() ? [] : ['shape']),
    ...(nominal.er === substrate.er && nominal.height === substrate.height ? [] : ['laminate']),
  ];
  const message = `the second spin's corrections were measured on a board of another ${changes.join(' and ')}, and may not hold`;
  return changes.length ? [warning(message)] : [];
}

export function bareLoadFindings(figures: BandFigures[]): Finding[] {
  const { board: own, bare } = worstTransducerLosses(figures);
  const losses = `the bare load's worst transducer loss is ${fixed(bare, 2)} dB, and with this board it is ${fixed(own, 2)} dB`;
  return own >= bare ? [warning(`no network at all is better than this one: ${losses}`)] : [];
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
    ...genericFindings(board),
    ...(chips.length ? [warning('the parts’ power and voltage ratings are unchecked')] : []),
  ];
}

const UNVERIFIED_FOLD =
  'this board is folded and unverified: the circuit model has its bends and their coupling only roughly';

/** Of a board that has not been verified. */
export function unverifiedFindings(board: Board): Finding[] {
  const hasPair = board.components.some((each) => each.kind === 'parts' && each.parts.length > 1);
  const ofPair =
    'the circuit model leaves out the loop through parts that lie side by side, which can cost the match: verify this board';
  return [
    ...(awaitsSolver(board) ? [warning(UNVERIFIED_FOLD, 'verify')] : []),
    ...(hasPair ? [warning(ofPair, 'verify')] : []),
  ];
}
