#!/usr/bin/python3
"""Fits Chebyshev series to data/ and writes src-core/microstrip/fits/. Prints the error on samples left out."""
import itertools
import json
from pathlib import Path

import numpy as np

from network import ELECTRICAL_SIZES, from_parameters, plate_width, span, states

HERE = Path(__file__).parent
PLATES = np.log(plate_width(np.array([0.1, 30]))).tolist()
DRILLS = np.log([0.1, 3]).tolist()
LEFT_OUT = 13  # a prime above the Halton bases, or the samples left out would share a corner
EMPHASIS = np.array([[4], [2], [1]])


class Series:
    """A least-squares Chebyshev series of bounded total degree, where a variable's degree counts `cost` times."""

    def __init__(self, inputs, outputs, weights, ranges, degree, cost):
        self.ranges = np.array(ranges)
        self.orders = np.array([o for o in itertools.product(range(degree + 1), repeat=len(ranges)) if np.dot(o, cost) <= degree])
        self.coefficients = np.linalg.lstsq(self.basis(inputs) * weights[:, None], outputs * weights[:, None], 1e-5)[0].round(6)

    def basis(self, inputs):
        unit = np.clip(2 * (inputs - self.ranges[:, 0]) / np.ptp(self.ranges, axis=1) - 1, -1, 1)
        return np.prod(np.cos(np.arccos(unit)[:, None] * self.orders), axis=2)

    def __call__(self, inputs):
        return self.basis(inputs) @ self.coefficients

    def save(self, name):
        table = {"ranges": self.ranges.tolist(), "orders": self.orders.tolist(), "coefficients": self.coefficients.tolist()}
        (HERE / f"../../src-core/microstrip/fits/{name}.json").write_text(json.dumps(table, separators=(",", ":")) + "\n")


def about_node(volts, amps, widths, omega):
    """C, n - 1 and L of the model in src-core/microstrip/junction.ts.

    Its inner node has the arms' mean voltage, weighted toward the wide ones. Any single arm would do as well in
    theory, but a narrow one resonates with the junction's capacitance, which no polynomial follows.
    """
    arms, share = len(widths), plate_width(widths) ** 2 / np.sum(plate_width(widths) ** 2)
    solved = np.linalg.inv(np.block([[amps, -share[:, None]], [share @ volts, 0]]))
    response = volts @ solved[:arms]
    return np.r_[solved[-1, -1].imag / omega, response[:, -1].real - 1, response[np.triu_indices(arms)].imag / omega]


def scales(er, widths):
    """The sizes that C, n - 1 and L are divided by, so that what is fitted stays near one."""
    plates = plate_width(widths)
    inductance = span(widths) / np.sqrt(np.outer(plates, plates))
    capacitance = er * (plates.sum() ** 2 - (plates ** 2).sum()) / 2
    return np.r_[capacitance, np.ones(len(widths)), inductance[np.triu_indices(len(widths))]]


def powers(arms):
    """Each parameter is a + b * size^2, and n - 1 that times size^2."""
    lead = np.r_[0, np.full(arms, 2), np.zeros(arms * (arms + 1) // 2)]
    return np.array(ELECTRICAL_SIZES)[None, :, None] ** (lead[:, None, None] + [0, 2])


def solutions(row, arms):
    omegas = np.array(ELECTRICAL_SIZES) / span(row[1:arms + 1]) / np.sqrt(row[0])
    return [(*states(from_parameters(p, arms, omega)), omega) for p, omega in zip(row[arms + 1:].reshape(3, -1), omegas)]


def variables(er, widths):
    return np.r_[(er - 1) / (er + 1), np.log(plate_width(widths))]


def orientations(widths):
    """Arm orders with the wider of each opposite pair first: the parameters have a kink where a pair is equal."""
    main, stubs = list(np.argsort(-widths[:2])), list(2 + np.argsort(-widths[2:]))
    return [main + stubs, stubs + main] if len(stubs) == 2 else [main + stubs]


def samples(rows, arms):
    for row in rows:
        for order in orientations(row[1:arms + 1]):
            er, widths = row[0], row[1:arms + 1][order]
            p = [about_node(volts[order], amps[order], widths, omega) for volts, amps, omega in solutions(row, arms)]
            # The smallest size stands for most real junctions, so it counts most.
            weighted = np.linalg.pinv(powers(arms) * EMPHASIS) @ (p / scales(er, widths) * EMPHASIS).T[..., None]
            yield variables(er, widths), weighted.ravel(), np.sqrt(span(widths))


def scattering(volts, amps, er, widths):
    root = np.sqrt(1 / plate_width(widths) / np.sqrt(er))[:, None]
    return (volts / root - amps * root) @ np.linalg.inv(volts / root + amps * root)


def error(series, row, arms):
    """The largest error in the S-matrix at the middle electrical size."""
    order = orientations(row[1:arms + 1])[0]
    er, widths = row[0], row[1:arms + 1][order]
    volts, amps, omega = solutions(row, arms)[1]
    p = (powers(arms) @ series(variables(er, widths)[None]).reshape(-1, 2, 1))[:, 1, 0] * scales(er, widths)
    n, (i, j), inductance = 1 + p[1:arms + 1], np.triu_indices(arms), np.zeros((arms, arms))
    inductance[i, j] = inductance[j, i] = p[arms + 1:]
    z = np.outer(n, n) / (1j * omega * p[0]) + 1j * omega * inductance
    return abs(scattering(z, np.eye(arms), er, widths) - scattering(volts[order], amps[order], er, widths)).max()


def fit_junction(name, arms, degree):
    rows = np.loadtxt(HERE / f"data/{name}.csv", delimiter=",")

    def fit(rows):
        return Series(*map(np.array, zip(*samples(rows, arms))), [[0.25, 0.85]] + [PLATES] * arms, degree, [2] + [1] * arms)

    trial = fit(np.delete(rows, np.s_[::LEFT_OUT], 0))
    errors = [error(trial, row, arms) for row in rows[::LEFT_OUT]]
    print(f"{name}: error in S at electrical size 0.55: median {np.median(errors):.4f}, worst {max(errors):.4f}")
    fit(rows).save(name)


def fit_via(name, degree):
    width, drill, count, inductance = np.loadtxt(HERE / f"data/{name}.csv", delimiter=",").T
    inputs, ranges = np.c_[np.log(drill), np.log(width / count / drill)], [DRILLS, np.log([0.2, 6])]
    if name == "via-row":
        inputs, ranges = np.c_[inputs, 1 / count], [DRILLS, np.log([2, 4]), [0, 0.5]]
    length = (inductance * plate_width(width))[:, None]
    kept = np.arange(len(width)) % LEFT_OUT > 0
    trial = Series(inputs[kept], length[kept], np.ones(kept.sum()), ranges, degree, [1] * len(ranges))
    errors = abs(trial(inputs[~kept]) - length[~kept])
    print(f"{name}: error in equivalent length, in heights: median {np.median(errors):.4f}, worst {errors.max():.4f}")
    Series(inputs, length, np.ones(len(width)), ranges, degree, [1] * len(ranges)).save(name)


if __name__ == "__main__":
    fit_junction("step", 2, 6)
    fit_junction("tee", 3, 5)
    fit_junction("cross", 4, 6)
    fit_via("via", 6)
    fit_via("via-row", 3)
