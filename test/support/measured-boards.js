// A measured stepped-impedance filter, whose laminate and launches are found from two plain lines of the same build.
import { readCopperFile } from '../../src-core/importers/copper/json.ts';
import { sub } from '../../src-core/math/complex.ts';
import { byDifferences } from '../../src-core/math/differences.ts';
import { Minimiser } from '../../src-core/math/minimiser.ts';
import { spaced, SPEED_OF_LIGHT } from '../../src-core/math/numbers.ts';
import { microstrip } from '../../src-core/microstrip/line.ts';
import { twoPortAt } from '../../src-core/rf/s-parameters.ts';
import {
  cascade,
  connect,
  flipped,
  series,
  shunt,
  toScattering,
  transmissionLine,
} from '../../src-core/rf/two-port.ts';
import { shared } from './environment.js';
import { db, readTouchstone, textFile, z } from './rf.js';

const measurement = (name) => readTouchstone(shared(`data/boards/${name}_measured.s2p`));

/** Where the transmission first falls this far, to a megahertz. */
export function cutOffOf(twoPortAtHz, downDb) {
  let hz = 0.25e9;
  while (db(twoPortAtHz(hz).s21) > -downDb) hz += 1e6;
  return hz;
}

/** A coaxial line, in centimetres of air, and then some picofarads and nanohenries. */
function launched(s, hz, [centimetres, pF, nH]) {
  const omega = 2 * Math.PI * hz;
  const steps = [
    transmissionLine(50, (omega * centimetres) / 100 / SPEED_OF_LIGHT),
    shunt(z(0, omega * pF * 1e-12)),
    series(z(0, omega * nH * 1e-9)),
  ];
  const launch = toScattering(steps.reduce(cascade), 50);
  return connect(connect(launch, s), flipped(launch));
}

/** `swept` solves copper, and gives its matrix at any frequency. */
export async function steppedCutOffs(swept) {
  const { copper, z0 } = readCopperFile(textFile(shared('data/boards/stepped_140.json')));
  const thrus = [100, 200].map((mm) => ({ length: mm / 1e3, file: measurement(`thru_${mm}`) }));
  const errors = ([er, ...launch]) =>
    thrus.flatMap(({ length, file }) =>
      spaced(0.2e9, 2e9, 19).flatMap((hz) => {
        const { ohms, beta, alpha } = microstrip(copper.ports[0].width, { ...copper.substrate, er })(hz);
        const s = launched(toScattering(transmissionLine(ohms, beta * length, alpha * length), z0), hz, launch);
        return ['s11', 's21'].map((entry) => sub(s[entry], twoPortAt(file, hz)[entry]));
      }),
    );
  const fitted = Float64Array.from([copper.substrate.er, 1, 0, 0]);
  new Minimiser(byDifferences(errors, errors(fitted).length, [3.5, 0, -1, -1], [5.5, 4, 1, 1])).run(
    fitted,
    2,
    60,
    1e-6,
  );
  const [er, ...launch] = fitted;
  const matrixAtHz = await swept({
    copper: { ...copper, substrate: { ...copper.substrate, er } },
    range: [0.2e9, 2e9],
    z0,
  });
  function withLaunches(hz) {
    const [[s11, s12], [s21, s22]] = matrixAtHz(hz);
    return launched({ s11, s12, s21, s22 }, hz, launch);
  }
  const filter = measurement('stepped_140');
  return { er, launch, solved: cutOffOf(withLaunches, 3), measured: cutOffOf((hz) => twoPortAt(filter, hz), 3) };
}
