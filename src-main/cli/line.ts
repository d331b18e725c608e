import { calculateLine } from '../../src-core/microstrip/calculator.ts';
import { MIL } from '../../src-core/math/numbers.ts';
import { refuse, unwrap } from '../../src-core/outcome.ts';
import { checkProject, newProject } from '../../src-core/project/project.ts';
import { fixed } from '../../src-core/units/format.ts';
import type { LineFlags } from './flags.ts';
import { idleSettings, sayIdle } from './idle.ts';
import { EXIT, print, say, tableText, type Streams } from './output.ts';
import { withSettings } from './settings.ts';

export function line(flags: LineFlags, streams: Streams): number {
  const { z, width, degrees, length, f, ...laminate } = flags;
  if ((z === undefined) === (width === undefined)) refuse('give either --z or --width');
  if (degrees !== undefined && length !== undefined) refuse('give either --degrees or --length');
  for (const [name, value] of Object.entries({ z, width, degrees, length, f })) {
    if (value !== undefined && value <= 0) refuse(`--${name} must be above zero`);
  }
  const project = checkProject(withSettings(newProject(), laminate));
  const { substrate, fabrication } = project.setup;
  sayIdle(streams, idleSettings(laminate, project));
  const result = unwrap(
    calculateLine(
      { hz: f ?? refuse('give the frequency with --f'), ohms: z, width, degrees, length },
      substrate,
      fabrication.minTrace,
    ),
  );
  const size = (mm: number) => `${fixed(mm, 3)} mm (${fixed(mm / 1e3 / MIL, 1)} mil)`;
  const rows = [
    ['Impedance', `${fixed(result.ohms, 2)} Ω`],
    ['Width', size(result.widthMm)],
    ['Length', `${size(result.lengthMm)}, ${fixed(result.degrees, 2)}°`],
    ['Effective εr', fixed(result.effectiveEr, 4)],
    ['Loss', `${fixed(result.lossDbPerM, 2)} dB/m`],
  ];
  print(streams, flags.json, result, () => tableText({ columns: [], rows }));
  for (const warning of result.warnings) say(streams, 'warning', warning);
  return EXIT.ok;
}
