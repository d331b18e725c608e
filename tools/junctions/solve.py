#!/usr/bin/python3
"""Solves seeded random junctions and via shorts, and writes them to data/ for fit.py.

    solve.py step tee cross via via-row
"""
import sys
from pathlib import Path

import numpy as np
from scipy.stats import qmc

from moments import Sheet, graded
from network import ELECTRICAL_SIZES, hybrid, plate_width, span, to_parameters

SQUARE_SIDE = 0.8472  # of the square post with the inductance of a round one of unit diameter


def edges(*widths):
    return {side * width / 2: 0.03 * np.sqrt(width) for width in widths for side in (-1, 1)}


def middles(lines):
    return (lines[1:] + lines[:-1]) / 2


def feed_matrices(along, across, width, er, omegas):
    """ABCD from an arm's port to the centre, by shorting and opening a mirrored copy of it on the same grid."""
    half = np.sort(-abs(along))
    xs, ys = np.r_[half, -half[-2::-1]], across[abs(across) < width / 2 + 1e-7]
    line = Sheet(xs, ys, np.ones((len(xs) - 1, len(ys) - 1), bool), er, (0, 1))
    for omega in omegas:
        y, middle = line.drive(omega)
        b, even = 1 / (middle[0] - middle[1]), y[0, 0] + y[0, 1]
        d = (y[0, 0] - y[0, 1]) * b
        a = 1 / (d - b * even)
        yield np.array([[a, b], [a * even, d]])


def at_centre(sheet, feeds, omegas):
    for omega, matrices in zip(omegas, zip(*feeds)):
        y, _ = sheet.drive(omega)
        volts, amps = np.swapaxes([np.linalg.solve(m, [v, i]) for m, v, i in zip(matrices, np.eye(len(y)), y)], 0, 1)
        yield omega, volts, amps


def junction(widths, er):
    """Parameters at each electrical size of the junction of two, three or four arms."""
    left, right, up, down = [*widths, 0, 0][:4]
    size = span(widths)
    reach = [max(up, down) / 2] * 2 + [max(left, right) / 2] * 2
    reach = [edge + 2.5 * plate_width(width) + 10 for edge, width in zip(reach, widths)]
    x_edges = edges(*widths[2:]) | ({} if down else {0: 0.03 * np.sqrt(min(left, right))})
    xs = graded(x_edges, [-reach[0], 0, reach[1]], 0.8 * size)
    ys = graded(edges(left, right), [0, *reach[2:3], *[-r for r in reach[3:]]], 0.8 * size)
    x, y = np.meshgrid(middles(xs), middles(ys), indexing="ij")
    metal = (abs(y) < np.where(x < 0, left, right) / 2) | (abs(x) < np.where(y > 0, up, down) / 2)
    omegas = np.array(ELECTRICAL_SIZES) / size / np.sqrt(er)
    grids = [(xs[xs < 1e-7], ys), (xs[xs > -1e-7], ys), (ys[ys > -1e-7], xs), (ys[ys < 1e-7], xs)]
    feeds = [feed_matrices(*grid, width, er, omegas) for grid, width in zip(grids, widths)]
    sheet = Sheet(xs, ys, metal, er, range(len(widths)))
    return np.concatenate([to_parameters(hybrid(v, i), omega) for omega, v, i in at_centre(sheet, feeds, omegas)])


def via_short(width, drill, count):
    """Inductance at the via centres of a line ending in `count` vias, on a pad two drills long."""
    pad, side = max(width, 2 * drill), SQUARE_SIDE * drill
    centres = (np.arange(count) + 0.5 - count / 2) * pad / count
    x_edges = {-side / 2: 0.05 * side, side / 2: 0.05 * side}
    xs = graded(x_edges, [-2.5 * plate_width(width) - 20, -drill, 0, drill], 1e3)
    posts = {centre + at: fine for centre in centres for at, fine in x_edges.items()}
    ys = graded(edges(width, pad) | posts, [], 1e3)
    x, y = np.meshgrid(middles(xs), middles(ys), indexing="ij")
    metal = abs(y) < np.where(x < -drill, width, pad) / 2
    grounded = (abs(x) < side / 2) & (np.min(abs(y[..., None] - centres), axis=-1) < side / 2)
    omegas = [0.01 / plate_width(width)]
    feeds = [feed_matrices(xs[xs < 1e-7], ys, width, 1, omegas)]
    [(omega, volts, amps)] = at_centre(Sheet(xs, ys, metal, 1, (0,), grounded), feeds, omegas)
    return (volts / amps).imag.item() / omega


def spread(dimensions, count):
    """Seeded points in the unit cube, denser toward its faces, where a polynomial is least constrained."""
    even = qmc.Halton(dimensions, seed=1).random(count)
    return (even + (1 - np.cos(np.pi * even)) / 2) / 2


def between(low, high, share):
    return low * (high / low) ** share


def junction_rows(arms, count):
    strips = np.geomspace(0.1, 30, 2000)
    for point in spread(arms + 1, count):
        widths = np.interp(between(plate_width(0.1), plate_width(30), point[1:]), plate_width(strips), strips).round(4)
        k = 0.25 + 0.6 * point[0]
        er = round((1 + k) / (1 - k), 4)
        yield [er, *widths, *junction(widths, er)]


def via_rows(count):
    for a, b in spread(2, count):
        drill = between(0.1, 3, a)
        width = drill * between(0.2, 6, b)
        yield [width, drill, 1, via_short(width, drill, 1)]


def via_row_rows(count):
    for a, b, c in spread(3, count):
        drill, vias = between(0.1, 3, a), (2, 3, 4, 6, 9)[int(5 * c)]
        width = vias * drill * between(2, 4, b)
        yield [width, drill, vias, via_short(width, drill, vias)]


JUNCTION = "er, widths in heights, then the parameters of network.py at each electrical size"
VIA = "width and drill in heights, number of vias, inductance in mu0 * height"
SETS = {"step": (junction_rows(2, 150), JUNCTION), "tee": (junction_rows(3, 500), JUNCTION),
        "cross": (junction_rows(4, 500), JUNCTION), "via": (via_rows(80), VIA), "via-row": (via_row_rows(100), VIA)}

if __name__ == "__main__":
    for name in sys.argv[1:]:
        rows, header = SETS[name]
        np.savetxt(Path(__file__).parent / "data" / f"{name}.csv", list(rows), "%.6g", ",", header=header)
