"""How a junction is stored in data/.

Arms are numbered left, right, up, down. Every arm is taken to run to the centre as an ideal line, and what is
left over is the hybrid matrix H in [I0, V1, ..] = H [V0, I1, ..], with currents flowing inward.
"""
import numpy as np

ELECTRICAL_SIZES = (0.05, 0.55, 0.9)  # k * span, with k the wavenumber in the dielectric


def plate_width(u):
    """Width of the parallel-plate line with the strip's inductance (Hammerstad and Jensen 1980, eq. 1 and 2)."""
    f = 6 + (2 * np.pi - 6) * np.exp(-(30.666 / u) ** 0.7528)
    return 2 * np.pi / np.log(f / u + np.sqrt(1 + 4 / u ** 2))


def span(widths):
    return np.sum(plate_width(np.asarray(widths)) ** 4) ** 0.25


def hybrid(volts, amps):
    return np.vstack([amps[:1], volts[1:]]) @ np.linalg.inv(np.vstack([volts[:1], amps[1:]]))


def states(h):
    """Voltages and currents of independent excitations: the inverse of `hybrid`."""
    unit = np.eye(len(h))
    return np.vstack([unit[:1], h[1:]]), np.vstack([h[:1], unit[1:]])


def to_parameters(h, omega):
    """C, the turns ratios less one, and the upper triangle of L."""
    inductance = h[1:, 1:].imag / omega
    return np.r_[h[0, 0].imag / omega, h[1:, 0].real - 1, inductance[np.triu_indices(len(h) - 1)]]


def from_parameters(p, arms, omega):
    h = np.zeros((arms, arms), complex)
    h[0, 0], h[1:, 0], h[0, 1:] = 1j * omega * p[0], 1 + p[1:arms], -1 - p[1:arms]
    i, j = np.triu_indices(arms - 1)
    h[i + 1, j + 1] = h[j + 1, i + 1] = 1j * omega * p[arms:]
    return h
