// The copper of a strip that has bends.
import type { Strip } from '../circuit/circuit.ts';
import { mergeArtwork, moveArtwork, turnArtwork, type Artwork, type CopperPiece, type Naming } from './artwork.ts';
import { drawShunt } from './chips.ts';
import { rectAround } from './placement.ts';
import { endOf, rectOfRun, runsFrom } from './runs.ts';
import { drawStubEnd } from './stub-ends.ts';

/** What lies at a stub's tip, as if that were at the origin and pointed up. */
export function drawTip(strip: Strip, drill: number, naming: Naming): Artwork {
  if (strip.kind === 'line') return mergeArtwork([]);
  const stub = { ...strip, length: 0, direction: 1 } as const;
  const { end } = stub;
  return mergeArtwork([
    end.kind === 'chip'
      ? drawShunt(stub, end.chip, rectAround(0, 0, stub.width, 0), drill, naming)
      : drawStubEnd(stub, 0, drill, naming),
  ]);
}

/** From x on a trace that is on y = 0. */
export function drawFolded(strip: Strip, x: number, drill: number, naming: Naming): Artwork {
  const { id: component, width } = strip;
  const runs = runsFrom(strip, x, 0);
  const [net] = naming.nets;
  const copper = runs.flatMap((run, n): CopperPiece[] => {
    const rect = rectOfRun(run, width, n ? -width / 2 : 0, n < runs.length - 1 ? -width / 2 : 0);
    const leg: CopperPiece = { component, use: run.heading[0] ? 'line' : 'stub', net, rect };
    if (!n) return [leg];
    const { heading } = runs[n - 1];
    const mitre = [heading[0] - run.heading[0], heading[1] - run.heading[1]] as const;
    return [{ component, use: 'bend', net, rect: rectAround(run.x, run.y, width, width), mitre }, leg];
  });
  const last = runs[runs.length - 1];
  return mergeArtwork([
    { copper },
    moveArtwork(turnArtwork(drawTip(strip, drill, naming), last.heading), ...endOf(last)),
  ]);
}
