import { refuse } from '../outcome.ts';
import { bandBetween, type Band } from './bands.ts';

export interface BandPreset {
  group: 'Cellular' | 'GNSS' | 'ISM' | 'Wi-Fi';
  label: string;
  lowMhz: number;
  highMhz: number;
}

const preset = (group: BandPreset['group'], label: string, lowMhz: number, highMhz: number): BandPreset => ({
  group,
  label,
  lowMhz,
  highMhz,
});

/**
 * A cellular band spans its uplink and downlink, as in 3GPP TS 36.101 and 38.101-1. A GPS band is its carrier
 * ± 10.23 MHz, the main lobe of the P(Y) or L5 signal.
 */
export const BAND_PRESETS = {
  b71: preset('Cellular', 'Band 71 (600)', 617, 698),
  b12: preset('Cellular', 'Band 12 (700)', 699, 746),
  b28: preset('Cellular', 'Band 28 (700)', 703, 803),
  b20: preset('Cellular', 'Band 20 (800)', 791, 862),
  b5: preset('Cellular', 'Band 5, GSM 850', 824, 894),
  b8: preset('Cellular', 'Band 8, GSM 900', 880, 960),
  b3: preset('Cellular', 'Band 3, DCS 1800', 1710, 1880),
  b2: preset('Cellular', 'Band 2, PCS 1900', 1850, 1990),
  b1: preset('Cellular', 'Band 1 (2100)', 1920, 2170),
  b40: preset('Cellular', 'Band 40 (2300)', 2300, 2400),
  b41: preset('Cellular', 'Band 41 (2500)', 2496, 2690),
  b7: preset('Cellular', 'Band 7 (2600)', 2500, 2690),
  n78: preset('Cellular', 'Band n78', 3300, 3800),
  n77: preset('Cellular', 'Band n77', 3300, 4200),
  'gps-l5': preset('GNSS', 'GPS L5, Galileo E5a', 1166.22, 1186.68),
  'gps-l2': preset('GNSS', 'GPS L2', 1217.37, 1237.83),
  'gps-l1': preset('GNSS', 'GPS L1, Galileo E1', 1565.19, 1585.65),
  'gnss-upper': preset('GNSS', 'All systems’ L1 band', 1559, 1610),
  'ism-433': preset('ISM', 'ISM 433', 433.05, 434.79),
  'ism-868': preset('ISM', 'SRD 868', 863, 870),
  'ism-915': preset('ISM', 'ISM 915', 902, 928),
  'ism-2450': preset('ISM', 'ISM 2450', 2400, 2500),
  'ism-5800': preset('ISM', 'ISM 5800', 5725, 5875),
  'wifi-2.4': preset('Wi-Fi', 'Wi-Fi 2.4 GHz, Bluetooth', 2400, 2483.5),
  'wifi-5': preset('Wi-Fi', 'Wi-Fi 5 GHz', 5150, 5850),
  'wifi-6': preset('Wi-Fi', 'Wi-Fi 6 GHz', 5925, 7125),
} satisfies Record<string, BandPreset>;

export function presetBand(name: string): Band {
  const [, found] = Object.entries(BAND_PRESETS).find(([key]) => key === name.toLowerCase()) ?? [];
  if (!found) refuse(`"${name}" is not one of ${Object.keys(BAND_PRESETS).join(', ')}`);
  return bandBetween(Math.round(found.lowMhz * 1e6), Math.round(found.highMhz * 1e6));
}
