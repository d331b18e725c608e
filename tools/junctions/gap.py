#!/usr/bin/python3
"""Solves the charge on two microstrips that face each other end to end, and fits the Pi of capacitors that the gap is.

Lengths are in substrate heights. It takes half a minute, so no data is kept.
"""
import itertools

import numpy as np

from fit import LEFT_OUT, Series
from moments import FREE, T, assemble, pulses

WIDTHS, GAPS, CONTRASTS = np.log([0.1, 30]), np.log([0.08, 8]), [0, 0.85]
LENGTH = 14  # of each strip: its far end no longer feels the gap
CELLS = {"along": 24, "across": 14}


def charges(width, gap, contrast):
    """On one strip at one volt, over eps0 (er + 1) / 2: with the other at the same voltage, and at the opposite."""
    finest = min(width, 1) / 200
    along = gap / 2 + np.r_[0, np.geomspace(finest, LENGTH, CELLS["along"])]
    across = width / 2 * np.sin(np.linspace(-np.pi / 2, np.pi / 2, CELLS["across"] + 1))
    # The cell in the middle is the gap, and holds no charge. Without a gap it is only a sliver.
    xs = np.r_[-along[::-1] - finest * 1e-3, along]
    metal = np.ones((len(xs) - 1, CELLS["across"]), bool)
    metal[CELLS["along"]] = False
    n = np.arange(1, 200)[:, None]
    images = -(1 + contrast) * np.sum((-contrast) ** (n - 1) * np.expm1(-(2 * n * T) ** 2), axis=0)
    potentials = assemble(FREE * images, pulses(xs), pulses(across), *np.nonzero(metal))
    half = len(potentials) // 2
    volts = np.c_[np.ones(2 * half), np.repeat([1, -1], half)]
    return np.linalg.solve(potentials, volts)[:half].sum(0)


def capacitors(width, gap, contrast):
    """Across the gap, and from each end to ground beyond what the strip has up to there, for each unit of width."""
    even, odd = charges(width, gap, contrast)
    unbroken, _ = charges(width, 0, contrast)
    return np.array([(odd - even) / 2, even - unbroken]) / width


if __name__ == "__main__":
    ranges = [WIDTHS, GAPS, CONTRASTS]
    grid = itertools.product(*(np.linspace(*each, count) for each, count in zip(ranges, (9, 7, 4))))
    inputs = np.array(list(grid))
    across, to_ground = np.array([capacitors(np.exp(u), np.exp(s), k) for u, s, k in inputs]).T
    # Across a wide gap there is next to nothing, which no series in its logarithm follows: so the sum is fitted, and the share.
    outputs = np.c_[np.log(across + to_ground), across / (across + to_ground)]
    kept = np.arange(len(inputs)) % LEFT_OUT > 0

    def fit(rows):
        return Series(inputs[rows], outputs[rows], np.ones(len(inputs))[rows], ranges, 6, [1, 1, 2])

    errors = abs(fit(kept)(inputs[~kept]) - outputs[~kept]).max(1)
    print(f"gap: error in either capacitance, as a share of both: median {np.median(errors):.4f}, worst {errors.max():.4f}")
    fit(slice(None)).save("gap")
