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

const OTHER_LABELS: Record<string, string | undefined> = {
  [CUSTOM_TOPOLOGY]: 'Your network',
  none: 'No network',
  parts: 'Chip parts',
  mixed: 'Parts and lines',
};

export const topologyLabel = (name: string): string =>
  (Object.hasOwn(OTHER_LABELS, name) ? OTHER_LABELS[name] : TOPOLOGY_LABELS[name as TopologyName]) ?? name;
