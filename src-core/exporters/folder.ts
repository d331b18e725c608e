import { strToU8, zipSync } from 'fflate';
import { LIGHT, toSvg } from '../drawing/drawing.ts';
import { drawLayout } from '../drawing/layout.ts';
import { drawSchematic } from '../drawing/schematic.ts';
import type { Project } from '../project/schema.ts';
import type { DesignView } from '../views/view.ts';
import { dxf } from './dxf.ts';
import { excellon, gerberLayers } from './gerber.ts';
import { kicadFootprint } from './kicad.ts';
import { report } from './report.ts';
import type { BoardSummary } from './summary.ts';
import { dimensionsCsv } from './tables.ts';

/** Text by file name. */
export type Files = Record<string, string>;

export const PROJECT_FILE = 'board.duomatch';
export const ZIP_FILE = 'board.zip';

/** Files that only some exports have. One left from an earlier export would describe another board. */
export const OCCASIONAL_FILES = [
  'board.drl',
  'network.s2p',
  'network.cir',
  'amplifier.s2p',
  'input.s2p',
  'output.s2p',
  'ground.s2p',
  'bom.csv',
  'placement.csv',
  'board.gtp',
];

/** What every kind of design exports. */
export function boardFiles(view: DesignView, summary: BoardSummary, project: Project): Files {
  const { geometry } = view;
  return {
    ...Object.fromEntries(
      Object.entries(gerberLayers(geometry, project.name)).map(([extension, text]) => [`board.${extension}`, text]),
    ),
    ...(geometry.vias.length ? { 'board.drl': excellon(geometry.vias) } : {}),
    'board.dxf': dxf(geometry),
    'board.kicad_mod': kicadFootprint('board', geometry),
    'layout.svg': toSvg(drawLayout(view, LIGHT, 'mm'), 'mm'),
    'schematic.svg': toSvg(drawSchematic(view.schematic, LIGHT)),
    'dimensions.csv': dimensionsCsv(view.dimensions),
    'design.json': `${JSON.stringify(summary, null, 2)}\n`,
    'report.html': report(view, project),
  };
}

/** A fixed date keeps the archive the same for the same board. */
export const zipFiles = (files: Files): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), {
    mtime: new Date(2000, 0, 1),
  });
