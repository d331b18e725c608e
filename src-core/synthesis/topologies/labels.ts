import type { TopologyName } from '../options.ts';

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
