// One thread of the field solver, or of a search.
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { localCore } from '../../src-core/solver/cores.ts';
import { localSearcher } from '../../src-core/workflow/search-threads.ts';
import { endpointOf } from './threads.ts';

if (parentPort) expose({ core: localCore(), searcher: localSearcher() }, endpointOf(parentPort));
