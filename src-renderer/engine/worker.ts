import { expose } from 'comlink';
import firstProject from '../../assets/examples/start.duomatch?raw';
import { engine } from './engine.ts';

expose(engine);

// The worker is ready before the page, and has its code compiled meanwhile by doing once what it will first be asked.
engine.view(JSON.parse(firstProject) as Parameters<typeof engine.view>[0]);
engine.plots();
