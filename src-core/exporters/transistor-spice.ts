// A large-signal model as a subcircuit for ngspice's transient analysis. Its equations are those of power/model.ts.
import { CHARGE_TURN_ON, GATE_TURN_ON, type Parameters } from '../power/model.ts';
import type { PowerModel } from '../power/model-file.ts';
import { commentText } from './touchstone.ts';

/** In seconds. A real channel's is microseconds, which no transient at these frequencies could wait for. */
const THERMAL_TIME_CONSTANT = 10e-9;
/**
 * A nonlinear charge is copied as a voltage onto a capacitor, whose current is then the charge's own. Without the
 * resistor, which delays that by 10 fs, the first steps of a transient can shrink to nothing.
 */
const COPY = { farads: 1e-12, ohms: 0.01 };
/** Of the second-order Bessel filter that stands for the delay: a line so short would force the step as short. */
const DELAY_OHMS = 100;
/** SPICE takes no resistor of zero ohms. */
const LEAST_OHMS = 1e-6;

const number = (value: number): string => (value < 0 ? `(${value.toPrecision(9)})` : value.toPrecision(9));

const resistor = (name: string, from: string, to: string, ohms: number): string =>
  `R${name} ${from} ${to} ${number(Math.max(LEAST_OHMS, ohms))}`;

function leadLines(lead: 'gate' | 'drain', elements: number[]): string[] {
  const [outerFarads, outerHenries, innerFarads, innerHenries, ohms] = elements;
  const [letter] = lead;
  return [
    `C${letter}outer ${lead} source ${number(outerFarads)}`,
    `L${letter}outer ${lead} ${letter}pad ${number(outerHenries)}`,
    `C${letter}inner ${letter}pad source ${number(innerFarads)}`,
    `L${letter}inner ${letter}pad ${letter}die ${number(innerHenries)}`,
    resistor(letter, `${letter}die`, letter, ohms),
  ];
}

/** A plain capacitor, and beside it a further charge of so many farads times `volts`. */
const chargeLines = (name: string, nodes: string, linearFarads: number, farads: number, volts: string): string[] => [
  `C${name}linear ${nodes} ${number(linearFarads)}`,
  `B${name} ${name} 0 V = ${number(farads / COPY.farads)} * ${volts}`,
  `R${name} ${name} ${name}copy ${COPY.ohms}`,
  `C${name} ${name}copy 0 ${COPY.farads}`,
  `G${name} ${nodes} ${name} ${name}copy ${1 / COPY.ohms}`,
];

function channelLines(p: Parameters): string[] {
  const overdrive = `v(delayed) - ${number(p.pinchOffVolts + p.drainControl * p.referenceVolts)}`;
  const transfer = (ofDrain: number) =>
    `${number(p.peakAmps)} * tanh(${number(p.gm / p.peakAmps)} * ramp(${overdrive} + ${number(ofDrain)} * v(d,s), ${number(p.turnOnVolts)}))`;
  const knee = `tanh(v(d,s) / ${number(p.kneeVolts)})`;
  return [
    'Edelay undelayed 0 g s 1',
    `Rdelay undelayed delaying ${DELAY_OHMS}`,
    `Ldelay delaying delayed ${number((p.tau * DELAY_OHMS) / 3)}`,
    `Cdelay delayed 0 ${number(p.tau / DELAY_OHMS)}`,
    `Bchannel d channel I = (${transfer(p.drainControl)} * (1 + ${knee})`,
    `+ - ${transfer(-1 - p.drainControl)} * (1 - ${knee}))`,
    `+ / (2 * (1 + ${number(p.dropPerKelvin)} * max(v(heat), 0)))`,
    'Vchannel channel s 0',
    '* The rise of the channel over the case, as a volt for a kelvin.',
    'Bheat 0 heat I = v(d,s) * i(Vchannel)',
    resistor('heat', 'heat', '0', p.kelvinPerWatt),
    `Cheat heat 0 ${number(THERMAL_TIME_CONSTANT / Math.max(LEAST_OHMS, p.kelvinPerWatt))}`,
  ];
}

export function transistorNetlist({ name, parameters: p }: PowerModel): string {
  const depleting = (volts: string) => `${volts} / sqrt(1 + ${volts} * ${volts} / ${number(p.depletionVolts ** 2)})`;
  const open = `ramp(v(g,s) - ${number(p.pinchOffVolts)}, ${number(CHARGE_TURN_ON * p.turnOnVolts)})`;
  return [
    `* ${commentText(name)}: Duomatch's own large-signal fit, and not the maker's model.`,
    '* Its self-heating is made to settle within 100 ns, so it is for steady tones and not for pulses or modulation.',
    '.subckt transistor gate drain source',
    '.func ramp(x, w) {max(x, 0) + w * ln(1 + exp(-abs(x) / w))}',
    ...leadLines('gate', [p.outerCpg, p.outerLg, p.innerCpg, p.innerLg, p.rg]),
    ...leadLines('drain', [p.outerCpd, p.outerLd, p.innerCpd, p.innerLd, p.rd]),
    resistor('s', 's', 'sdie', p.rs),
    `Ls sdie source ${number(p.ls)}`,
    ...channelLines(p),
    `Bgate g s I = ${number(p.gateSiemens)} * ramp(v(g,s) - ${number(p.gateOnVolts)}, ${GATE_TURN_ON})`,
    ...chargeLines('qgs', 'g s', p.cgs * p.cgsOffShare, p.cgs * (1 - p.cgsOffShare), open),
    ...chargeLines('qdg', 'd g', p.cgd, p.cgd * p.cgdRise, depleting('v(d,g)')),
    ...chargeLines('qds', 'd s', p.cds, p.cds * p.cdsRise, depleting('v(d,s)')),
    '.ends transistor',
    '',
  ].join('\n');
}
