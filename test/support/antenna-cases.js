// Measured antennas, with the least worst transducer loss that an exhaustive search of bare parts has found for each.
import { shared } from './environment.js';

export const ANTENNA_CASES = [
  { file: 'lte_raw_keysight_p9371a.s1p', bands: ['824:894', '1710:1880'], recordDb: 1.93 },
  { file: 'lte_yf000da_raw_keysight.s1p', bands: ['880:960', '1710:1880'], recordDb: 2.21 },
  { file: 'gnss_L1_L5_rs_znd.s1p', bands: ['1164:1189', '1559:1591'], recordDb: 3.1 },
  { file: '868_pcb_nanovna.s1p', bands: ['863:870', '902:928'], recordDb: 0.33 },
  { file: 'lte_raw_keysight_p9371a.s1p', bands: ['791:862', '1559:1610', '1850:1990'], recordDb: 2.04 },
];

/** With three bands, or that lose 4 dB or more even when matched. */
export const HARD_ANTENNA_CASES = [
  { file: 'lte_yf000da_raw_keysight.s1p', bands: ['791:862', '1559:1610', '1850:1990'], recordDb: 2.42 },
  { file: 'lte_yf000da_raw_keysight.s1p', bands: ['824:960', '1565:1585', '1710:1880'], recordDb: 2.63 },
  { file: 'gnss_L1_L5_rs_znd.s1p', bands: ['1164:1189', '1215:1240', '1559:1610'], recordDb: 5.76 },
  { file: '868_pcb_nanovna.s1p', bands: ['779:787', '863:870', '902:928'], recordDb: 0.34 },
  { file: 'johanson_2450AT18A100_agilent.s1p', bands: ['2110:2170', '2400:2484', '2620:2690'], recordDb: 0.83 },
  { file: 'uhf_cst_SIMULATED.s1p', bands: ['700:720', '860:928'], recordDb: 5.11 },
  { file: 'gnss_L1_L5_rs_znd.s1p', bands: ['1100:1300', '1559:1610'], recordDb: 7.04 },
  { file: 'lte_raw_keysight_p9371a.s1p', bands: ['704:746', '1427:1518', '1920:1980'], recordDb: 1.43 },
];

export const VENDOR_SERIES = ['coilcraft-0603hp', 'atc-600s'].map((name) => shared(`data/parts/${name}`));

export const antennaOptions = ({ file, bands }, series = VENDOR_SERIES) => [
  '--load',
  shared(`data/antennas/${file}`),
  ...bands.flatMap((band) => ['--band', band.replace(/\d+/g, '$&MHz')]),
  ...series.flatMap((folder) => ['--parts', folder]),
  ...'--elements mixed --objective power --substrate fr4-0.8mm --max-size 30x15mm'.split(' '),
];
