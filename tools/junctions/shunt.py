#!/usr/bin/python3
"""Solves the copper of a chip part to ground, and fits its inductances and capacitances.

A pad stands out from a trace of its own width, and faces a ground pad with one via. All of it is too short for the tee,
the gap and the via to be taken one at a time. Lengths are in substrate heights. It takes a minute or two, so no data is kept.
"""
import numpy as np

from fit import LEFT_OUT, Series
from moments import FREE, T, Sheet, assemble, graded, pulses
from network import plate_width
from solve import SQUARE_SIDE, middles, spread

# The pad's width; in widths its length, the gap, the copper from the ground pad to the via, and the drill; and er.
RANGES = np.r_[np.log([[0.1, 8], [0.55, 1.1], [0.55, 1.2], [0.25, 2.2], [0.1, 1.6]]), [[0.25, 0.85]]]
SAMPLES = 300
FINEST = 0.015  # of the pad's width: the cell at an edge
OMEGA = 1e-4  # low enough for the capacitances not to count


def inductances(xs, ys, trace, branch, via):
    """Of the T that the copper is with its gap bridged: what the trace has beyond a plain line's, and the branch."""
    z = np.linalg.inv(Sheet(xs, ys, trace | branch, 1, (0, 1), via).drive(OMEGA)[0]).imag / OMEGA
    plain = 1 / Sheet(xs, ys, trace, 1, (0, 1)).drive(OMEGA)[0][0, 0].imag / -OMEGA
    return 2 * (z[0, 0] - z[0, 1]) - plain, z[0, 1]


def capacitances(xs, ys, contrast, *conductors):
    """Maxwell's matrix, over eps0 (er + 1) / 2."""
    n = np.arange(1, 200)[:, None]
    images = -(1 + contrast) * np.sum((-contrast) ** (n - 1) * np.expm1(-(2 * n * T) ** 2), axis=0)
    metal = np.any(conductors, axis=0)
    volts = np.array([each[metal] for each in conductors], float).T
    return volts.T @ np.linalg.solve(assemble(FREE * images, pulses(xs), pulses(ys), *np.nonzero(metal)), volts)


def footprint(width, pad, gap, dam, drill, contrast):
    """Inductances as lengths of the strip, and capacitances, all for each unit of its width."""
    tip = width / 2 + pad
    ground, centre = tip + gap, tip + gap + pad + dam
    land, side, reach = max(width, 2 * drill), SQUARE_SIDE * drill, 2.5 * plate_width(width) + 8
    xs = graded({at * sign / 2: FINEST * width for at in (width, land, side) for sign in (-1, 1)}, [-reach, reach], 1e3)
    across = [-width / 2, width / 2, tip, ground, centre - side / 2, centre + side / 2, centre + drill]
    ys = graded({at: FINEST * width for at in across}, [centre - drill], 1e3)
    x, y = np.meshgrid(abs(middles(xs)), middles(ys), indexing="ij")
    trace, strip = abs(y) < width / 2, (x < width / 2) & (y > 0) & (y < centre)
    grounded = (strip & (y > ground)) | ((x < land / 2) & (abs(y - centre) < drill) & (y > ground))
    through, branch = inductances(xs, ys, trace, strip | grounded, (x < side / 2) & (abs(y - centre) < side / 2))
    c = capacitances(xs, ys, contrast, trace | (strip & (y < tip)), grounded)
    [[plain]] = capacitances(xs, ys, contrast, trace)
    lengths = np.array([through, branch]) * plate_width(width)
    return np.r_[lengths, c[0].sum() - plain, -c[0, 1], c[1].sum()] / width


if __name__ == "__main__":
    inputs = RANGES[:, 0] + np.ptp(RANGES, axis=1) * spread(len(RANGES), SAMPLES)
    solved = np.array([footprint(np.exp(u), *np.exp(u + np.array(shares)), k) for u, *shares, k in inputs])
    through, branch, at_trace, across, at_ground = solved.T
    outputs = np.c_[through, np.log(np.c_[branch, at_trace + across, across, at_ground])]
    kept = np.arange(SAMPLES) % LEFT_OUT > 0

    def fit(rows):
        return Series(inputs[rows], outputs[rows], np.ones(SAMPLES)[rows], RANGES, 7, [1, 3, 3, 2, 2, 3])

    errors = abs(fit(kept)(inputs[~kept]) - outputs[~kept])
    for name, own in ("inductances", errors[:, :2]), ("capacitances", errors[:, 2:]):
        print(f"shunt: relative error in its {name}: median {np.median(own):.4f}, worst {own.max():.4f}")
    fit(slice(None)).save("shunt")
