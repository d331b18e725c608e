// One thread of the field solver.
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { localCore } from '../../src-core/solver/cores.ts';
import { endpointOf } from './threads.ts';

if (parentPort) expose(localCore(), endpointOf(parentPort));
