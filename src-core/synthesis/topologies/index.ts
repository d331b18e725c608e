import type { TopologyName } from '../options.ts';
import { monzon } from './monzon.ts';
import { pi } from './pi.ts';
import { prePi } from './pre-pi.ts';
import { shuntStubs } from './shunt-stubs.ts';
import { tee } from './tee.ts';
import { threeSection } from './three-section.ts';
import type { Topology } from './topology.ts';

export const CLOSED_FORMS: readonly Topology[] = [pi, prePi, threeSection, tee, shuntStubs, monzon];

export const TOPOLOGY_LABELS: Record<TopologyName, string> = {
  pi: 'Pi-section',
  'pre-pi': 'Pi, pre-matched',
  'three-section': 'Three sections',
  tee: 'T-section',
  'shunt-stubs': 'Shunt stubs',
  monzon: 'Two sections',
  ladder: 'Searched ladder',
};

export const topologyLabel = (name: string): string => TOPOLOGY_LABELS[name as TopologyName] ?? name;
