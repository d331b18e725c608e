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

/** The topology of a network that the user has shaped. */
export const CUSTOM_TOPOLOGY = 'custom';

export const topologyLabel = (name: string): string =>
  name === CUSTOM_TOPOLOGY ? 'Your network' : (TOPOLOGY_LABELS[name as TopologyName] ?? name);
