// One thread of the field solver.
import { expose } from 'comlink';
import { localCore } from '../../src-core/solver/cores.ts';

expose(localCore());
