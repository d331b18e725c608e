// The holes of a drill file in the XNC profile of Excellon, whose numbers have decimal points.
import { refuse } from '../../outcome.ts';
import type { Copper } from '../../solver/copper.ts';
import type { TextFile } from '../text.ts';

export function readDrillHoles({ name: file, text }: TextFile): Copper['vias'] {
  const unit = /^INCH/m.test(text) ? 25.4e-3 : 1e-3;
  const diameters = new Map<number, number>();
  let selected = 0;
  return text.split('\n').flatMap((row, n) => {
    const words = row.trim();
    const place = { file, line: n + 1 };
    const [, tool, size] = /^T(\d+)(?:C([\d.]+))?$/.exec(words) ?? [];
    if (size) diameters.set(Number(tool), unit * Number(size));
    else if (tool) selected = Number(tool);
    if (!/^([XY]|G0[0-3]|G85)/.test(words)) return [];
    const [, x, y] =
      /^X([+-]?\d*\.\d+)Y([+-]?\d*\.\d+)$/.exec(words) ??
      refuse('only plain holes with decimal points are read', place);
    const diameter = diameters.get(selected) ?? refuse('no tool is selected for this hole', place);
    return [{ x: unit * Number(x), y: unit * Number(y), diameter }];
  });
}
