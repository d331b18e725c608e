// Format version 1, as released, and its migration. It had two bands, and kept an ideal network beside each board.
import { z } from 'zod';
import { transistor } from '../amplifier/footprints.ts';
import { AMPLIFIER_GOAL_DB } from '../amplifier/settings.ts';
import type { Board, Passive, Purpose } from '../circuit/circuit.ts';
import { DEFAULT_GOAL_DB } from '../goals/spec.ts';
import { DEFAULT_SYNTHESIS } from '../synthesis/options.ts';
import * as field from './fields.ts';
import { complex, copper, label, pair, within } from './fields.ts';
import { circuitOf, type Project, type ProjectCircuit } from './project.ts';
import type { Version2 } from './version-2.ts';

const item = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), ...copper }),
  z.object({ kind: z.literal('stub'), ...copper, side: z.literal([1, -1]), end: field.stubEnd }),
  z.object({ kind: z.literal('gap'), ...copper, parts: z.array(field.part).min(1).max(4) }),
]);

const board = z.object({
  substrate: field.substrate,
  fabrication: field.fabrication,
  items: z.array(item).max(40),
  connector: z.boolean(),
  calibration: z.object({ source: label.optional(), ...field.corrections }).optional(),
});

const chosen = z.object({ network: field.network, board });

export const version1Schema = z.object({
  name: label,
  mode: z.enum(['match', 'amplifier']),
  hz: pair(field.hz),
  bandwidthPercent: pair(within(0, 100)),
  z0: field.ohms,
  goalDb: within(1, 100),
  source: z.enum(['typed', 'touchstone', 'loadpull']),
  typed: z.object({ ohms: pair(complex), sense: field.sense }),
  touchstone: field.touchstone,
  pull: field.pull.extend({
    goal: z.discriminatedUnion('kind', [
      ...field.pullGoals,
      z.object({ kind: z.literal('picked'), ohms: pair(complex) }),
    ]),
  }),
  harmonics: z.array(field.harmonic.extend({ band: z.literal([0, 1]) })).max(4),
  synthesis: field.synthesis,
  setup: field.setup,
  tolerances: field.tolerances,
  amplifier: field.amplifier,
  measured: label.optional(),
  chosen: chosen.optional(),
  pinned: chosen.optional(),
  built: z.object({ input: board, output: board }).optional(),
  files: field.files,
});

type Version1 = z.infer<typeof version1Schema>;
type Item = z.infer<typeof item>;

/** Version 1 told a component's purpose by its id, and a lead pad by its name. The first that fits holds. */
const PURPOSES_BY_ID: [RegExp, Purpose][] = [
  [/^(gate|drain)-pad$/, 'device-lead'],
  [/^gate-/, 'stabilising'],
  [/^drain-/, 'bias'],
  [/^input-start$/, 'spacer'],
  [/block(-pad)?$/, 'dc-block'],
  [/feed$/, 'feed'],
  [/^lead$/, 'lead-in'],
];

function passiveOf(old: Item): Passive {
  const byId = PURPOSES_BY_ID.find(([pattern]) => pattern.test(old.id))?.[1];
  const purpose = byId ?? (old.label === 'Device lead' ? 'device-lead' : 'matching');
  if (old.kind === 'line') return { ...old, purpose };
  if (old.kind === 'gap') return { ...old, kind: 'parts', purpose };
  const { side: direction, ...stub } = old;
  return { ...stub, purpose, direction };
}

export function boardFromVersion1({
  substrate,
  fabrication,
  items,
  connector,
  calibration,
}: z.infer<typeof board>): Board {
  const { er, height } = substrate;
  const drawing = { connector, drill: fabrication.minDrill, drawnForHeight: height };
  const migrated = { components: items.map(passiveOf), ...drawing, substrate, fabrication };
  if (!calibration) return migrated;
  const { source: measurement, ...corrections } = calibration;
  return { ...migrated, calibration: { measurement, nominal: { er, height }, ...corrections } };
}

const networkOf = ({ network, board: old }: z.infer<typeof chosen>): Board => ({
  ...boardFromVersion1(old),
  seed: network,
});

function amplifierOf({ input, output }: NonNullable<Version1['built']>, { amplifier }: Version1): Board {
  const inward = boardFromVersion1(input);
  const outward = boardFromVersion1(output);
  const device = transistor(amplifier.footprint, input.fabrication);
  return { ...inward, components: [...outward.components.toReversed(), device, ...inward.components] };
}

/** A second spin or a lock shows the user's hand. Other tuning by hand left no trace. */
function owned(migrated: Board): ProjectCircuit {
  const isLocked = migrated.components.some(
    (each) => each.kind !== 'device' && each.purpose === 'matching' && each.locked,
  );
  return circuitOf(migrated, migrated.calibration || isLocked ? 'edited' : 'unknown');
}

/** Version 1 kept no name for its laminate, but its presets can be told by their εr and loss tangent. */
const MATERIALS: Record<string, string | undefined> = {
  '3.66 0.0031': 'Rogers RO4350B',
  '3.48 0.0031': 'Rogers RO4350B',
  '3.55 0.0021': 'Rogers RO4003C',
  '2.2 0.0009': 'Rogers RT/duroid 5880',
  '4.4 0.02': 'FR-4',
};

const materialOf = ({ er, lossTangent }: Board['substrate']): string | undefined => MATERIALS[`${er} ${lossTangent}`];

/** Version 1 wrote its defaults out. A value that differs from the default is one that the user stated. */
const stated = <T>(value: T, byDefault: T): T | undefined => (value === byDefault ? undefined : value);

/** Version 1 asked fewer questions of a file, and a project that worked is not to stop at a new one. */
const withLaterQuestionsWaived = ({ file, hints }: Project['pull']['files'][number]) => ({
  file,
  hints: { ...hints, acceptGuesses: true },
});

export function fromVersion1(old: Version1): Version2 {
  const { name, mode, z0, touchstone, pull, synthesis, setup, tolerances, amplifier, measured, files } = old;
  const isAmplifier = mode === 'amplifier';
  const boards = [old.chosen && networkOf(old.chosen), old.built && amplifierOf(old.built, old)];
  const [current, other] = isAmplifier ? boards.toReversed() : boards;
  return {
    format: 'duomatch',
    version: 2,
    name,
    mode,
    bands: old.hz.map((hz, index) => ({
      hz,
      bandwidthPercent: old.bandwidthPercent[index],
      ohms: old.typed.ohms[index],
      picked: pull.goal.kind === 'picked' ? pull.goal.ohms[index] : undefined,
      harmonics: old.harmonics.flatMap(({ band, ...harmonic }) => (band === index ? [harmonic] : [])),
    })),
    z0,
    goalDb: stated(old.goalDb, isAmplifier ? AMPLIFIER_GOAL_DB : DEFAULT_GOAL_DB),
    loadKind: old.source,
    typedSense: old.typed.sense,
    touchstone,
    pull: {
      ...pull,
      files: pull.files.map(withLaterQuestionsWaived),
      goal: pull.goal.kind === 'picked' ? { kind: 'picked' } : pull.goal,
    },
    synthesis: {
      ...synthesis,
      maxElements: stated(synthesis.maxElements, DEFAULT_SYNTHESIS.maxElements),
      noShorts: stated(synthesis.noShorts, false),
    },
    setup: {
      ...setup,
      // The board's own laminate is the one that it was simulated on.
      substrate: current?.substrate ?? setup.substrate,
      fabrication: current?.fabrication ?? setup.fabrication,
      laminate: materialOf(current?.substrate ?? setup.substrate),
      connector: stated(setup.connector, isAmplifier),
    },
    tolerances,
    amplifier,
    circuit: current && owned(current),
    measured,
    pinned: old.pinned && networkOf(old.pinned),
    setAside: other ? [{ circuit: owned(other), resume: true }] : [],
    files,
  };
}
