// Format version 1 of the saved project. Quantities are in SI units unless their names say otherwise.
// A released version's schema is never tightened: see `openProject` for how a later version takes over.
import { z } from 'zod';
import { ROLES, type Role } from '../importers/pull/roles.ts';
import { TOPOLOGY_NAMES } from '../synthesis/options.ts';

// Zod would otherwise compile its checks with `new Function`, which the page's security policy forbids.
z.config({ jitless: true });

const within = (low: number, high: number, range = `${low} to ${high}`) =>
  z.number().min(low, `must be from ${range}`).max(high, `must be from ${range}`);
const whole = (low: number, high: number) => within(low, high).int('must be a whole number');
const pair = <T extends z.ZodType>(each: T) => z.tuple([each, each]);
const label = z.string().max(300);

const complex = z.object({ re: z.number(), im: z.number() });
const hz = within(1e6, 3e11, '1 MHz to 300 GHz');
const ohms = within(0.1, 1e4, '0.1 Ω to 10 kΩ');
const span = within(1e-6, 1000, '1 µm to 1000 m');
const small = within(1e-5, 0.05, '10 µm to 50 mm');
const size = z.object({ width: span, length: span });
const sense = z.enum(['load', 'target']);
const side = z.enum(['load', 'source']);

export const substrate = z.object({
  er: within(1, 128),
  height: within(1e-5, 0.02, '10 µm to 20 mm'),
  copper: within(0, 1e-3, '0 to 1 mm'),
  lossTangent: within(0, 0.2),
  resistivity: within(0, 1e-5),
  roughness: within(0, 1e-4, '0 to 100 µm'),
  dielectric: z.enum(['constant', 'djordjevic-svensson']),
  referenceHz: hz,
});
const fabrication = z.object({ minTrace: small, minGap: small, minDrill: small });

const part = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('resistor'), ohms: within(0, 1e7), esl: within(0, 1e-6) }),
  z.object({ kind: z.literal('capacitor'), farads: within(1e-16, 1), esr: within(0, 1e3), esl: within(0, 1e-6) }),
  z.object({ kind: z.literal('vendor-capacitor'), file: label, name: label }),
]);

const strip = {
  id: label,
  role: label,
  ...size.shape,
  locked: z.boolean().optional(),
  untuned: z.object({ width: z.number(), length: z.number() }).optional(),
};
const stubEnd = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('open') }),
  z.object({ kind: z.literal('vias'), count: whole(1, 10_000) }),
  z.object({
    kind: z.literal('bypass'),
    capacitors: z.array(part).min(1).max(2),
    resistor: part.optional(),
    supply: label.optional(),
  }),
]);
const item = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), ...strip }),
  z.object({ kind: z.literal('stub'), ...strip, side: z.literal([1, -1]), end: stubEnd }),
  z.object({ kind: z.literal('gap'), ...strip, parts: z.array(part).min(1).max(4) }),
]);

const board = z.object({
  substrate,
  fabrication,
  items: z
    .array(item)
    .max(40)
    .refine((items) => items[0]?.kind === 'line' && items.at(-1)?.kind === 'line', 'must begin and end with a line')
    .refine(
      (items) =>
        !items
          .map(({ kind }) => kind)
          .join()
          .includes('stub,stub,stub'),
      'may have two stubs on a node at most',
    ),
  connector: z.boolean(),
  calibration: z
    .object({
      source: label.optional(),
      er: within(1, 200),
      offsets: z.record(label, z.object({ width: within(-100, 100), length: within(-100, 100) })),
      residuals: z.array(
        z.object({ hz: z.number(), s: z.object({ s11: complex, s12: complex, s21: complex, s22: complex }) }),
      ),
    })
    .optional(),
});

const network = z.object({
  topology: label,
  elements: z
    .array(
      z.object({
        kind: z.enum(['line', 'open-stub', 'short-stub']),
        ohms: within(1e-6, 1e6),
        degrees: within(1e-12, 1e7),
        role: label.optional(),
      }),
    )
    .max(30),
  working: z
    .object({
      p1: z.number(),
      loads: pair(complex),
      tl1: z.object({ ohms: z.number(), degrees: z.number(), i: z.number() }).optional(),
      zin1: complex,
      region: z.literal([1, 2, 3]),
      zin2: complex,
      section: z
        .object({
          zt: z.number(),
          thetaT1: z.number(),
          zm: z.number(),
          thetaM1: z.number(),
          bn: z.number(),
          choices: label,
        })
        .optional(),
    })
    .optional(),
  meritDb: z.number(),
  area: z.number(),
  sensitivity: z.number(),
  worstDb: z.number(),
  bandwidthsPercent: pair(z.number()),
  totalDegrees: z.number(),
});

const chosen = z.object({ network, board });

const hints = z.object({
  hz: hz.optional(),
  referenceOhms: ohms.optional(),
  sense: sense.optional(),
  side: side.optional(),
  columns: z.array(z.enum(ROLES as [Role])).optional(),
});

const goal = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['power', 'efficiency', 'gain']) }),
  z.object({ kind: z.literal('backoff'), db: within(0, 20) }),
  z.object({ kind: z.literal('region'), dbm: within(-100, 100).optional(), percent: within(0, 100).optional() }),
  z.object({ kind: z.literal('picked'), ohms: pair(complex) }),
]);

const reduction = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('highest') }),
  z.object({ kind: z.literal('drive'), dbm: within(-100, 100) }),
  z.object({ kind: z.literal('compression'), db: within(0.05, 20) }),
]);

const gate = z.object({
  seriesOhms: within(0, 1e4),
  parallelFarads: z.union([z.literal(0), within(1e-14, 1e-6, '0.01 pF to 1 µF')]),
  shuntOhms: within(1, 1e6),
  shuntAtGate: z.boolean(),
});

const vendorPart = z.object({ file: label, name: label }).optional();

export const FORMAT_VERSION = 1;

/** Fields named `file`, `device` and `measured` hold keys of `files`. */
export const projectSchema = z.object({
  format: z.literal('duomatch'),
  version: z.literal(FORMAT_VERSION),
  name: label,
  mode: z.enum(['match', 'amplifier']),
  hz: pair(hz),
  bandwidthPercent: pair(within(0, 100)),
  z0: ohms,
  goalDb: within(1, 100),
  source: z.enum(['typed', 'touchstone', 'loadpull']),
  typed: z.object({ ohms: pair(complex), sense }),
  touchstone: z.object({ file: label.optional(), port: whole(1, 999) }),
  pull: z.object({ files: z.array(z.object({ file: label, hints })), side, reduction, goal }),
  harmonics: z
    .array(
      z.object({
        band: z.literal([0, 1]),
        order: z.literal([2, 3]),
        degrees: within(-360, 360),
        toleranceDegrees: within(5, 90),
      }),
    )
    .max(4),
  synthesis: z.object({
    topologies: z.array(z.enum(TOPOLOGY_NAMES)).min(1, 'must name at least one'),
    minOhms: ohms.optional(),
    maxOhms: ohms.optional(),
    maxElements: whole(1, 12),
    maxDegrees: within(1, 1e4).optional(),
    noShorts: z.boolean(),
    tl2: z.union([z.literal('none'), z.object({ ohms, kind: z.enum(['open-stub', 'short-stub']) })]).optional(),
    seed: whole(0, 2 ** 32 - 1),
    levelDb: within(1, 60),
  }),
  setup: z.object({
    substrate,
    fabrication,
    feedLength: within(0, 1, '0 to 1 m'),
    lead: z.object({ width: small, length: small }).optional(),
    connector: z.boolean(),
  }),
  tolerances: z.object({ erPercent: within(0, 30), heightPercent: within(0, 50), etch: within(0, 1e-3, '0 to 1 mm') }),
  amplifier: z.object({
    device: label.optional(),
    output: z.enum(['conjugate', 'loadpull']),
    gate: gate.optional(),
    footprint: z.object({ padWidth: small, padLength: small, bodyLength: small, groundWidth: small }),
    parts: z.object({
      esr: within(0, 100),
      esl: within(0, 1e-7, '0 to 100 nH'),
      vendor: z.object({ block: vendorPart, bypass: vendorPart, gate: vendorPart }),
    }),
  }),
  measured: label.optional(),
  chosen: chosen.optional(),
  pinned: chosen.optional(),
  built: z.object({ gate, input: board, output: board }).optional(),
  files: z.record(label, z.object({ name: label, text: z.string() })),
});

export type Project = z.infer<typeof projectSchema>;
