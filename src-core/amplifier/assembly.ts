import type { Board } from '../circuit/circuit.ts';
import { drawBoard, frame, mergeArtwork, moveArtwork, type Geometry } from '../artwork/geometry.ts';
import type { PartData } from '../circuit/parts.ts';
import { rectAround } from '../artwork/placement.ts';
import { boardModel } from '../analysis/simulator.ts';
import { spaced, sum } from '../math/numbers.ts';
import { twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { connect, flipped, type TwoPort } from '../rf/two-port.ts';
import type { Footprint, GateNetwork } from './settings.ts';

/** Two boards back to back: each has the transistor as its load and a connector as its source. */
export interface Amplifier {
  gate: GateNetwork;
  input: Board;
  output: Board;
}

export function amplifierResponse(
  amplifier: Amplifier,
  device: SParameters,
  frequencies: number[],
  z0: number,
  partData: PartData,
): TwoPort[] {
  const [input, output] = [amplifier.input, amplifier.output].map((board) =>
    boardModel(board, frequencies, z0, partData)(),
  );
  return frequencies.map((hz, n) => connect(connect(input[n], twoPortAt(device, hz, z0)), flipped(output[n])));
}

const traceLength = ({ items }: Board): number => sum(items.map(({ kind, length }) => (kind === 'stub' ? 0 : length)));

export function amplifierGeometry({ input, output }: Amplifier, { bodyLength, groundWidth }: Footprint): Geometry {
  const { minGap, minDrill: drill } = input.fabrication;
  const middle = traceLength(input) + bodyLength / 2;
  const groundLength = Math.max(2 * drill, bodyLength - 2 * Math.max(0.3e-3, minGap));
  const holes = (centre: number, extent: number) => {
    const reach = Math.max(0, extent / 2 - 1.5 * drill);
    return spaced(centre - reach, centre + reach, 1 + Math.floor((2 * reach) / (3.5 * drill)));
  };
  const transistor = {
    copper: [
      { item: 'transistor-ground', use: 'ground' as const, rect: rectAround(middle, 0, groundLength, groundWidth) },
    ],
    vias: holes(middle, groundLength).flatMap((x) => holes(0, groundWidth).map((y) => ({ x, y, drill }))),
  };
  const mirrored = moveArtwork(drawBoard(output), middle + bodyLength / 2 + traceLength(output), 0, -1);
  const [sourceWidth, loadWidth] = [input, output].map(({ items }) => items[items.length - 1].width);
  return frame(mergeArtwork([drawBoard(input), transistor, mirrored]), input.substrate.height, sourceWidth, loadWidth);
}
