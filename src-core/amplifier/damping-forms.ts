// The forms that damping may take at a terminal, and starting values for each.
import type { Device, Passive } from '../circuit/circuit.ts';
import { leastDegeneration, mayDegenerate } from '../circuit/grounding.ts';
import type { Section } from '../circuit/sections.ts';
import { choicesOf } from '../design/tuning/part-variables.ts';
import { middleFrequency } from '../goals/bands.ts';
import { best, clamp } from '../math/numbers.ts';
import { byRatio, oneOf, type Random } from '../math/random.ts';
import { microstrip } from '../microstrip/line.ts';
import { valueOfReactance, type Chip } from '../parts/chip.ts';
import { drawnTransistor } from './bias.ts';
import { mostFeedOhms } from './biasing.ts';
import { dampingIn, dampingSection, type Branch, type Damping, type Terminal } from './damping.ts';
import type { AmplifierJob } from './job.ts';
import { capacitor, resistor } from './settings.ts';
import { drainAmps, MOST_CHOKE_AMPS } from './supply.ts';

interface DampingForm {
  /** Whether the feed begins with a choke. */
  choked?: boolean;
  /** A resistor in series, with what is across it. */
  series?: { across?: 'capacitor' | 'inductor'; isFirst?: boolean };
  /** A resistor to ground through a capacitor, behind a line or a choke. */
  damper?: { choked?: boolean };
}

function randomForm(terminal: Terminal, { settings, parts }: AmplifierJob, random: Random): DampingForm {
  const isGate = terminal === 'Gate';
  const chance = (share: number) => random() < share;
  const across = chance(0.65) ? 'capacitor' : chance(0.5) ? 'inductor' : undefined;
  // Any loss in the bands before a low-noise transistor adds to its noise figure.
  if (isGate && parts.objective === 'noise') {
    const series = chance(0.4) ? ({ across: 'capacitor', isFirst: chance(0.7) } as const) : undefined;
    return { choked: chance(0.9), series };
  }
  return {
    choked: chance(isGate || drainAmps(settings) <= MOST_CHOKE_AMPS ? 0.6 : 0.2),
    series: chance(0.6) ? { across, isFirst: isGate && chance(0.5) } : undefined,
    damper: chance(isGate ? 0.2 : 0.55) ? { choked: chance(0.4) } : undefined,
  };
}

/** The ranges that starting values are drawn from: resistances, and reactances in the middle of the bands. */
const START = {
  seriesOhms: [4, 80],
  shuntOhms: [15, 300],
  chokeOhms: [25, 400],
  acrossOhms: [5, 80],
  blockingOhms: [1, 200],
  degrees: [6, 80],
};
/** The same at a low-noise transistor's gate. */
const QUIET_START = { ...START, shuntOhms: [5, 100], chokeOhms: [100, 800], acrossOhms: [3, 15] };
const START_FARADS = [0.2e-12, 1e-9] as const;

/** Of a collector's, where the supply has voltage to spare. */
const SHARE_OF_DAMPED_FEEDS = 0.7;

/** A form and its values, drawn at random. Where the user allows no damping, only its feed is kept. */
export function randomDamping(terminal: Terminal, job: AmplifierJob, random: Random): Damping {
  const form = randomForm(terminal, job, random);
  const { settings, bands, setup } = job;
  const isGate = terminal === 'Gate';
  const start = isGate && job.parts.objective === 'noise' ? QUIET_START : START;
  const hz = middleFrequency(bands);
  const among = (range: number[]) => byRatio(range, random);
  const inductors = choicesOf('inductor', job);
  const inductor = (ohms: number[]): Chip | undefined => {
    const wanted = valueOfReactance('inductor', among(ohms), hz);
    return best(inductors, ({ value }) => -Math.abs(Math.log(value / wanted)));
  };
  const farads = (ohms: number[]) => clamp(valueOfReactance('capacitor', among(ohms), hz), ...START_FARADS);
  const perDegree = Math.PI / 180 / microstrip(setup.substrate.height, setup.substrate)(hz).beta;
  const branch = (hasChoke: boolean | undefined, hasResistor: boolean): Branch => ({
    length: Math.min(job.maxSize.width / 4, perDegree * (hasChoke ? START.degrees[0] : among(START.degrees))),
    choke: hasChoke ? inductor(start.chokeOhms) : undefined,
    resistor: hasResistor ? resistor(among(start.shuntOhms), settings) : undefined,
  });

  const feed = branch(form.choked, isGate);
  const places = settings.damping ?? (settings.gate ? 'input' : 'both');
  if (places !== 'both' && places !== (isGate ? 'input' : 'output')) return { feed };

  const spareOhms = isGate ? 0 : Math.min(mostFeedOhms(settings), START.shuntOhms[1]);
  if (spareOhms > START.shuntOhms[0] && random() < SHARE_OF_DAMPED_FEEDS)
    feed.resistor = resistor(among([START.shuntOhms[0], spareOhms]), settings);

  // A vendor's capacitor that is given for the gate is always used.
  const series = isGate && settings.parts.vendor.gate ? { ...form.series, across: 'capacitor' } : form.series;
  const across =
    series?.across === 'capacitor'
      ? capacitor(isGate ? 'gate' : undefined, farads(start.acrossOhms), settings)
      : series?.across && inductors.some(({ size }) => size === settings.size) && inductor(START.acrossOhms);
  return {
    feed,
    series: series && {
      parts: [resistor(among(START.seriesOhms), settings), ...(across ? [across] : [])],
      isFirst: series.isFirst === true,
    },
    damper: form.damper && {
      ...branch(form.damper.choked, true),
      capacitor: capacitor(undefined, farads(START.blockingOhms), settings),
    },
  };
}

/** In metres: the strips in a transistor's common lead are narrow, so that they can be short. */
const DEGENERATION = { width: 0.3e-3, lengths: [0.3e-3, 2e-3] };
/** The share of a low-noise stage's starts that have them. */
const SHARE_DEGENERATED = 0.75;

/** Inductance in the common lead brings the source that matches toward the one for least noise, and adds no noise itself. */
export function randomTransistor(job: AmplifierJob, random: Random): Device {
  const { fabrication } = job.setup;
  const device = drawnTransistor(job);
  if (job.parts.objective !== 'noise' || !mayDegenerate(device) || random() >= SHARE_DEGENERATED) return device;
  const width = Math.max(DEGENERATION.width, 2 * fabrication.minTrace);
  const length = Math.max(leastDegeneration(fabrication.minDrill), byRatio(DEGENERATION.lengths, random));
  return { ...device, degeneration: { width, length } };
}

const BRANCHES = ['feed', 'series', 'series', 'damper'] as const;

/** A side's stabilising parts with one branch drawn afresh, added or taken out, and the others as they are. */
export function variedDamping(terminal: Terminal, section: Section, job: AmplifierJob, random: Random): Passive[] {
  const drawn = randomDamping(terminal, job, random);
  const kept = dampingIn(terminal, section, job) ?? drawn;
  const branch = oneOf(
    BRANCHES.filter((each) => drawn[each] ?? kept[each]),
    random,
  );
  return dampingSection(terminal, { ...kept, [branch]: drawn[branch] }, job);
}
