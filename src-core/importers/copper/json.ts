// COPPER.json, and the part of design.json that the field solver needs.
import { z } from 'zod';
import { DEFAULT_LAMINATE } from '../../microstrip/laminates.ts';
import type { Substrate } from '../../microstrip/substrate.ts';
import type { Copper, Point, Span } from '../../solver/copper.ts';
import { parseJsonAs } from '../json.ts';
import type { TextFile } from '../text.ts';

const between = (low: number, high: number) =>
  z.number().min(low, `must be from ${low} to ${high}`).max(high, `must be from ${low} to ${high}`);
const metres = (mm: z.ZodNumber) => mm.transform((value) => value / 1e3);
const place = metres(between(-1e4, 1e4));
const hz = between(1e6, 3e11);
const port = z
  .object({ xMm: place, yMm: place, widthMm: metres(between(0.01, 1e3)) })
  .transform(({ xMm: x, yMm: y, widthMm: width }) => ({ x, y, width }));

const setting = z.object({
  z0: between(0.1, 1e4),
  substrate: z
    .object({
      er: between(1, 128),
      heightMm: metres(between(0.01, 20)),
      copperMm: metres(between(0, 1)),
      lossTangent: between(0, 0.2),
    })
    .transform(({ er, heightMm: height, copperMm: copper, lossTangent }) => ({ er, height, copper, lossTangent })),
  ports: z.object({ source: port, load: port }).transform(({ source, load }): Copper['ports'] => [source, load]),
});

const copperFile = setting.extend({
  sweepHz: z
    .tuple([hz, hz])
    .refine(([from, to]) => to > 1.001 * from, 'must rise from the lowest frequency to the highest'),
  polygonsMm: z
    .array(z.array(z.tuple([place, place])).min(3, 'must have three corners or more'))
    .min(1, 'must hold a polygon'),
  viasMm: z.array(z.tuple([place, place, metres(between(0.01, 50))])).default([]),
});

const designFile = setting.extend({
  bands: z
    .array(z.object({ hz, load: z.object({ re: z.number(), im: z.number() }).optional() }))
    .min(1, 'must hold a band'),
  parts: z.array(z.unknown()).default([]),
});

/** What a file leaves open, such as the copper's roughness, is as on the default laminate. */
export const substrateFrom = (given: Partial<Substrate>): Substrate => ({ ...DEFAULT_LAMINATE.substrate, ...given });

export function readCopperFile(file: TextFile): { copper: Copper; range: Span; z0: number } {
  const { z0, substrate, ports, sweepHz, polygonsMm, viasMm } = parseJsonAs(copperFile, file);
  const polygons: Point[][] = polygonsMm;
  const vias = viasMm.map(([x, y, diameter]) => ({ x, y, diameter }));
  return { copper: { substrate: substrateFrom(substrate), polygons, vias, ports }, range: sweepHz, z0 };
}

export const readDesignFile = (file: TextFile): z.infer<typeof designFile> => parseJsonAs(designFile, file);
