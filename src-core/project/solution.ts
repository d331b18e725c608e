// A field solution as a project keeps it: an embedded file, which holds only for the very board that was solved.
import { z } from 'zod';
import { complex, type Complex } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
import type { FieldSolution } from '../solver/solve.ts';
import type { Sweep } from '../solver/sweep.ts';
import type { DataFiles } from './data-files.ts';
import { pair } from './fields.ts';
import { checkProject, fileKey, type Project } from './project.ts';
import { designInputs } from './revision.ts';
import { asStored } from './stored-labels.ts';

const NAME = 'field solution';

/** Equal for two projects whose boards and inputs are. */
export function solutionKey(given: Project): string {
  const project = checkProject({ ...given, files: {} });
  const { components, connector, mountingHoles, drill, drawnForHeight } = project.circuit ?? {};
  const text =
    designInputs(project) + JSON.stringify([asStored(components), connector, mountingHoles, drill, drawnForHeight]);
  return fileKey({ name: NAME, text });
}

export const isSolved = (project: Project): boolean =>
  project.solution !== undefined && project.solution.of === solutionKey(project);

const span = pair(z.number());
const storedComplex = span.transform(([re, im]) => complex(re, im));
const storedSweep = z
  .array(z.object({ hz: z.number(), weight: storedComplex, s: z.array(z.array(storedComplex)) }))
  .min(1)
  .refine((points) => points.every(({ s }) => [s, ...s].every(({ length }) => length === points[0].s.length)));

const storedSolution = z.object({
  range: span,
  unknowns: z.number(),
  sweep: storedSweep,
  coarser: storedSweep,
  cells: z.array(pair(span)),
  currents: z.array(z.object({ hz: z.number(), density: z.array(z.number()) })),
});

/** Significant digits. A sweep is a ratio of sums that nearly cancel. */
const DIGITS = { sweep: 11, cell: 7, density: 3 };

function textOf({ sweep, coarser, cells, currents, ...rest }: FieldSolution): string {
  const rounded = (values: readonly number[], digits: number) =>
    values.map((value) => Number(value.toPrecision(digits)));
  const parts = ({ re, im }: Complex) => rounded([re, im], DIGITS.sweep);
  const stored = (points: Sweep) =>
    points.map(({ hz, weight, s }) => ({ hz, weight: parts(weight), s: s.map((row) => row.map(parts)) }));
  return JSON.stringify({
    ...rest,
    sweep: stored(sweep),
    coarser: stored(coarser),
    cells: cells.map((cell) => cell.map((each) => rounded(each, DIGITS.cell))),
    currents: currents.map(({ hz, density }) => ({ hz, density: rounded(density, DIGITS.density) })),
  });
}

export function withSolution(project: Project, solution: FieldSolution, data: DataFiles): Project {
  const file = { name: NAME, text: textOf(solution) };
  const key = fileKey(file);
  data.add({ [key]: file });
  const others = Object.entries(project.files).filter(([each]) => each !== project.solution?.file);
  return {
    ...project,
    solution: { of: solutionKey(project), file: key },
    files: { ...Object.fromEntries(others), [key]: file },
  };
}

function parsed(text: string): FieldSolution {
  try {
    return storedSolution.parse(JSON.parse(text));
  } catch {
    refuse('the project’s field solution is damaged: verify the board again');
  }
}

export function solutionOf(project: Project, data: DataFiles): FieldSolution | undefined {
  const key = isSolved(project) ? project.solution?.file : undefined;
  return key === undefined ? undefined : data.memo(['solution', key], () => parsed(data.file(key).text));
}
