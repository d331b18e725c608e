import { monzon } from './monzon.ts';
import { pi } from './pi.ts';
import { prePi } from './pre-pi.ts';
import { shuntStubs } from './shunt-stubs.ts';
import { tee } from './tee.ts';
import { threeSection } from './three-section.ts';
import type { Topology } from './topology.ts';

export const CLOSED_FORMS: readonly Topology[] = [pi, prePi, threeSection, tee, shuntStubs, monzon];
