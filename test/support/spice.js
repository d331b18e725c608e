import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { onDisk } from './environment.js';
import { z } from './rf.js';

/** S11 and S21 of the subcircuit in ngspice. */
export function simulated(ngspice, folder, hz) {
  const circuit = [
    'bench',
    `.include ${path.join(folder, 'network.cir')}`,
    'V1 drive 0 AC 2',
    'R1 drive in 50',
    'X1 in out match',
    'R2 out 0 50',
  ];
  const control = ['.control', `ac lin 1 ${hz} ${hz}`, 'print v(in)-1 v(out)', '.endc', '.end'];
  const deck = onDisk({ name: 'bench.cir', text: [...circuit, ...control].join('\n') });
  const { stdout } = spawnSync(ngspice, ['-b', deck], { encoding: 'utf8' });
  return [...stdout.matchAll(/^v\(.* = (\S+),(\S+)$/gm)].map(([, re, im]) => z(+re, +im));
}
