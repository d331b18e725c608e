"""A method-of-moments solver for thin, perfect microstrip on a rectangular grid.

Galerkin's method on the mixed-potential equation, with rooftop currents, pulse charges and the static
Green's functions of a grounded slab (image series). Lengths are in substrate heights and c = mu0 = eps0 = 1.
Writing 1/R as an integral of Gaussians makes every matrix entry a sum of products of one-dimensional integrals.
"""
import numpy as np
from scipy.special import erf

STEP = 0.4
T = np.exp(np.arange(np.log(1e-4), np.log(1e5), STEP))
FREE = STEP * T * 2 / np.sqrt(np.pi) / (4 * np.pi)  # weights that sum exp(-(T R)^2) to 1 / (4 pi R)
SLICES = 4  # a rooftop's slope is drawn as this many pulses


def twice_integrated(x):
    """The second antiderivative of exp(-(T x)^2), for every T."""
    t = T.reshape(-1, *[1] * np.ndim(x))
    return x * erf(t * x) * np.sqrt(np.pi) / (2 * t) + np.expm1(-(t * x) ** 2) / (2 * t * t)


def pulses(lines):
    """Gaussian overlaps of unit-area pulses on the cells between `lines`."""
    size = np.diff(lines)
    return -np.diff(np.diff(twice_integrated(lines[:, None] - lines), axis=1), axis=2) / np.outer(size, size)


def rooftops(lines):
    """Gaussian overlaps of unit-height rooftops, one on each of `lines`."""
    index = np.arange(len(lines))
    fine = np.interp(np.arange(index[-1] * SLICES + 1) / SLICES, index, lines)
    middles = (np.arange(len(fine) - 1) + 0.5) / SLICES
    shape = np.maximum(0, 1 - abs(middles - index[:, None])) * np.diff(fine)
    return shape @ pulses(fine) @ shape.T


def assemble(weights, along_x, along_y, i, j):
    nx, ny = along_x.shape[1], along_y.shape[1]
    every = (along_x.reshape(len(T), -1).T * weights) @ along_y.reshape(len(T), -1)
    return every[i[:, None] * nx + i, j[:, None] * ny + j]


def graded(edges, fixed, coarsest):
    """Grid lines through `fixed` and every edge, fine at the edges. `edges` maps a position to its cell size."""
    keep = np.unique(np.round([*edges, *fixed], 9))
    lines = [keep[0]]
    for a, b in zip(keep, keep[1:]):
        x = a + (b - a) * (1 - np.cos(np.linspace(0, np.pi, 400))) / 2
        middle = (x[1:] + x[:-1]) / 2
        size = np.minimum(coarsest, np.min([fine + abs(middle - at) for at, fine in edges.items()], axis=0))
        count = np.r_[0, np.cumsum(np.diff(x) / size)]
        lines += list(np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1)[1:], count, x))
    return np.array(lines)


class Sheet:
    """Copper on the cells where `metal` is true, shorted to ground where `grounded` is.

    Copper that reaches a side of the grid is a port. `sides` lists them: 0 is -x, 1 is +x, 2 is +y, 3 is -y.
    """

    def __init__(self, xs, ys, metal, er, sides, grounded=None):
        px, py = pulses(xs), pulses(ys)
        cell = np.full((len(xs) + 1, len(ys) + 1), -1)
        cell[1:-1, 1:-1][metal] = np.arange(metal.sum())
        outside = {0: np.s_[0, 1:-1], 1: np.s_[-1, 1:-1], 2: np.s_[1:-1, -1], 3: np.s_[1:-1, 0]}
        for port, side in enumerate(sides):
            cell[outside[side]] = metal.sum() + port
        inner = (cell >= 0) & (cell < metal.sum())

        def branches(before, after):
            i, j = np.nonzero((cell[before] >= 0) & (cell[after] >= 0) & (inner[before] | inner[after]))
            return i, j, cell[before][i, j], cell[after][i, j]

        xi, xj, x_from, x_to = branches(np.s_[:-1, 1:-1], np.s_[1:, 1:-1])
        yi, yj, y_from, y_to = branches(np.s_[1:-1, :-1], np.s_[1:-1, 1:])
        vi, vj = np.nonzero(np.zeros_like(metal) if grounded is None else grounded)
        ground = metal.sum() + len(sides)
        start = np.r_[x_from, y_from, cell[vi + 1, vj + 1]]
        end = np.r_[x_to, y_to, np.full(len(vi), ground)]

        flat = -FREE * np.expm1(-4 * T * T)
        upright = FREE * twice_integrated(np.float64(2))
        self.inductance = np.zeros((len(start), len(start)))
        a, b = len(xi), len(xi) + len(yi)
        self.inductance[:a, :a] = assemble(flat, rooftops(xs), py, xi, xj)
        self.inductance[a:b, a:b] = assemble(flat, px, rooftops(ys), yi, yj)
        self.inductance[b:, b:] = assemble(upright, px, py, vi, vj)

        k, n = (er - 1) / (er + 1), np.arange(1, 200)[:, None]
        images = -(1 + k) * np.sum((-k) ** (n - 1) * np.expm1(-(2 * n * T) ** 2), axis=0)
        potential = np.zeros((ground + 1, ground + 1))
        potential[:metal.sum(), :metal.sum()] = assemble(FREE * 2 / (1 + er) * images, px, py, *np.nonzero(metal))
        rise = potential[end] - potential[start]
        self.elastance = rise[:, end] - rise[:, start]
        ports = metal.sum() + np.arange(len(sides))
        self.feeds = (start[:, None] == ports) * 1.0 - (end[:, None] == ports)
        self.across_middle = np.r_[abs(xs[xi]) < 1e-9, np.zeros(len(start) - a)]

    def drive(self, omega):
        """With one volt on each port in turn: the admittance matrix, and the current through x = 0."""
        currents = -1j * np.linalg.solve(omega * self.inductance - self.elastance / omega, self.feeds)
        return self.feeds.T @ currents, self.across_middle @ currents
