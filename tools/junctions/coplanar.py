#!/usr/bin/python3
"""Solves the cross-section of a microstrip between two grounded pads, and fits what they add to its capacitance.

Lengths are in substrate heights. It takes a few seconds, so no data is kept.
"""
import itertools

import numpy as np

from fit import LEFT_OUT, Series

WIDTHS, GAPS, CONTRASTS = np.log([0.3, 8]), np.log([0.08, 6]), [0, 0.85]
PAD_WIDTH = 4  # a wider pad changes nothing: the charge gathers at its inner edge
CELLS = 40


def panels(low, high):
    """Finer toward both edges, where the charge is singular."""
    edges = low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, CELLS + 1))) / 2
    return np.c_[edges[:-1], edges[1:]]


def capacitance(width, gap, contrast):
    """Of the strip, over eps0 (er + 1) / 2, by the images of a line charge on a grounded slab."""
    cells = panels(0, width / 2) if gap is None else np.r_[panels(0, width / 2), panels(width / 2 + gap, width / 2 + gap + PAD_WIDTH)]
    at = cells.mean(1)[:, None]

    def log_integral(depth):
        def primitive(x):
            return x * np.log(x * x + depth * depth) / 2 + depth * np.arctan2(x, depth)

        return sum(primitive(cells[:, 1] - side * at) - primitive(cells[:, 0] - side * at) for side in (1, -1))

    potentials = sum((-contrast) ** n * (log_integral(2 * n + 2) - log_integral(2 * n)) for n in range(80)) / (2 * np.pi)
    density = np.linalg.solve(potentials, np.arange(len(cells)) < CELLS)
    return 2 * (density * np.ptp(cells, axis=1))[:CELLS].sum()


if __name__ == "__main__":
    ranges = [WIDTHS, GAPS, CONTRASTS]
    inputs = np.array(list(itertools.product(*(np.linspace(*each, count) for each, count in zip(ranges, (7, 10, 5))))))
    added = np.array([[capacitance(np.exp(u), np.exp(s), k) / capacitance(np.exp(u), None, k) - 1] for u, s, k in inputs])
    kept = np.arange(len(inputs)) % LEFT_OUT > 0

    def fit(rows):
        return Series(inputs[rows], np.log(added[rows]), np.sqrt(added[rows, 0]), ranges, 4, [1, 1, 1])

    errors = abs(np.exp(fit(kept)(inputs[~kept])) - added[~kept]) / (1 + added[~kept])
    print(f"coplanar: error in capacitance: median {np.median(errors):.4f}, worst {errors.max():.4f}")
    fit(slice(None)).save("coplanar")
