// The meanings of a load-pull sheet's columns: the user's, or guesses.
import { attempt, refuse } from '../../outcome.ts';
import { REFERENCE_OHMS } from '../../rf/s-parameters.ts';
import type { ImportHints } from '../hints.ts';
import { checkColumnCount } from '../tables/columns.ts';
import type { Sheet } from '../tables/sheet.ts';
import { powerUnitOf } from './power-unit.ts';
import { guessRoles, isRole, type Guess } from './roles.ts';
import { sampleReader } from './samples.ts';

function withPowerUnit(guesses: Guess[], { titles, rows, side = 'load' }: Sheet): Guess[] {
  const column = guesses.findIndex(({ role, doubt }) => role === 'power-dbm' && doubt === 'unit');
  if (column < 0) return guesses;
  const roles = guesses.map(({ role }) => role);
  const samples = attempt(() =>
    rows.map(sampleReader(titles, roles, { load: REFERENCE_OHMS, source: REFERENCE_OHMS })),
  );
  if (!samples.ok) return guesses;
  const { unit, isCertain } = powerUnitOf(samples.value, samples.value[0].load ? side : 'source');
  const evidence = unit === 'w' ? 'varies like watts' : undefined;
  return guesses.with(column, { role: `power-${unit}`, doubt: isCertain ? undefined : 'unit', evidence });
}

export function columnsOf(sheet: Sheet, { columns, side = 'load' }: ImportHints): Guess[] {
  if (!columns) return withPowerUnit(guessRoles(sheet, side), sheet);
  checkColumnCount(columns, sheet.titles);
  return columns.map((role) =>
    isRole(role) ? { role } : refuse(`${role} is not a column of load-pull data`, { field: 'columns' }),
  );
}
