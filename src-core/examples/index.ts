import { asAmplifier, embed, newProject, type Project } from '../project/project.ts';
import { complex } from '../math/complex.ts';
import type { ExampleId } from '../shell/commands.ts';
import { syntheticAntenna, syntheticFet, syntheticLoadPull } from './synthetic.ts';

/** A column of the paper's table 1. The limit on length leaves only the paper's own choices: i = 0, k = r = 1. */
function paperCase(
  name: string,
  hz: Project['hz'],
  [r1, x1, r2, x2]: number[],
  maxDegrees: number,
  tl2: Project['synthesis']['tl2'] = 'none',
): Project {
  const project = newProject();
  const typed: Project['typed'] = { ohms: [complex(r1, x1), complex(r2, x2)], sense: 'load' };
  return { ...project, name, hz, typed, synthesis: { ...project.synthesis, topologies: ['pi'], tl2, maxDegrees } };
}

const EXAMPLES: Record<ExampleId, () => Project> = {
  start: () => ({
    ...newProject(),
    name: 'Transistor input',
    hz: [0.9e9, 2.14e9],
    typed: { ohms: [complex(47.088, -55.2), complex(11.063, -10.289)], sense: 'load' },
  }),
  'case-1': () =>
    paperCase('Paper, case 1', [0.9e9, 2.14e9], [47.088, -55.2, 11.063, -10.289], 260, {
      ohms: 26,
      kind: 'short-stub',
    }),
  // The table's loads for this case are not the ones that its network matches; these are.
  'case-2': () => paperCase('Paper, case 2', [0.9e9, 2.14e9], [24.95889, -13.89806, 18.264, -11.45704], 220),
  'case-3': () => paperCase('Paper, case 3', [1.96e9, 3.5e9], [4.699, -3.248, 7.131, -33.9008], 260),
  'case-4': () => paperCase('Paper, case 4', [1.96e9, 3.5e9], [18.993, -8.247, 16.315, 1.503], 240),
  antenna() {
    const project: Project = {
      ...newProject(),
      name: 'Synthetic antenna',
      hz: [0.915e9, 2.45e9],
      bandwidthPercent: [3, 4],
      goalDb: 15,
      source: 'touchstone',
    };
    project.touchstone.file = embed(project, syntheticAntenna());
    project.synthesis.maxElements = 4;
    return project;
  },
  'load-pull'() {
    const project: Project = {
      ...newProject(),
      name: 'Synthetic load-pull',
      hz: [1.8e9, 2.6e9],
      bandwidthPercent: [5, 5],
      source: 'loadpull',
    };
    project.pull.files = [{ file: embed(project, syntheticLoadPull()), hints: {} }];
    project.pull.goal = { kind: 'region', dbm: 40, percent: 60 };
    project.synthesis.maxElements = 4;
    return project;
  },
  amplifier() {
    const project = asAmplifier({ ...newProject(), name: 'Synthetic FET amplifier', hz: [0.9e9, 2.14e9] });
    project.amplifier.device = embed(project, syntheticFet());
    return project;
  },
};

export const example = (id: ExampleId): Project => EXAMPLES[id]();
