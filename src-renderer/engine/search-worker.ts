// One thread of a search.
import { expose } from 'comlink';
import { localSearcher } from '../../src-core/workflow/search-threads.ts';

expose(localSearcher());
