"""A slow solver for a standing skyline, which shares no formula with the program.

The rope is a chain of short straight elastic links with its weight at their joints. Each stretch
between two saddles, or a saddle and the load, has three unknowns: its horizontal force, its
vertical force at the start, and its unstretched length. Newton's method finds them all.
"""
from dataclasses import dataclass

import numpy as np

LINKS = 60


@dataclass
class Pose:
    x: np.ndarray  # of the joints
    z: np.ndarray
    load_z: float
    tensions: np.ndarray  # at the ends and the saddles
    breaks: np.ndarray  # in degrees; negative where the rope lifts off
    forces: np.ndarray  # on the saddles
    length: float


class Chain:
    """Forces are in kN, and `nodes` are the distances and elevations of ends and saddles."""

    def __init__(self, nodes, weight, stiffness, pretension):
        self.x, self.z = np.array(nodes, dtype=float).T
        self.weight, self.stiffness, self.pretension = weight, stiffness, pretension
        self.length = None
        self.length = self.hang((self.x[0] + self.x[1]) / 2, 0).length

    def links(self, pull, lift, length):
        piece = length[..., None] / LINKS
        lifts = lift[..., None] + self.weight * piece * (np.arange(LINKS) + 0.5)
        per_force = piece * (1 / np.hypot(pull[..., None], lifts) + 1 / self.stiffness)
        return pull[..., None] * per_force, lifts * per_force

    def misfit(self, unknowns, runs, k, load):
        """For rows of unknowns. The load hangs between the stretches k and k + 1."""
        pull, lift, length = np.split(unknowns, 3, axis=1)
        dx, dz = (each.sum(axis=2) for each in self.links(pull, lift, length))
        end_lift = lift + self.weight * length
        rises = np.delete(dz, k + 1, axis=1)
        rises[:, k] += dz[:, k + 1]
        starts = np.hypot(pull, lift)
        joints = starts[:, 1:] - np.hypot(pull, end_lift)[:, :-1]
        joints[:, k] = pull[:, k + 1] - pull[:, k]
        borne = lift[:, k + 1] - end_lift[:, k] - load
        whole = length.sum(axis=1) - self.length if self.length else starts[:, 0] - self.pretension
        return np.column_stack([dx - runs, rises - np.diff(self.z), joints, borne, whole])

    def solve(self, x, k, load):
        runs, rises = np.diff(x), np.diff(np.interp(x, self.x, self.z))
        chords = np.hypot(runs, rises)
        pull = (self.pretension + load) * runs / chords
        lift = pull * rises / runs - self.weight * chords / 2
        lift[k:k + 2] += load * np.array([-runs[k + 1], runs[k]]) / (runs[k] + runs[k + 1])
        length = runs * np.hypot(1, (lift + self.weight * chords / 2) / pull)
        unknowns = np.concatenate([pull, lift, length])
        steps = np.vstack([np.zeros(len(unknowns)), 1e-6 * np.eye(len(unknowns))])
        for _ in range(60):
            misfit = self.misfit(unknowns + steps, runs, k, load)
            if abs(misfit[0]).max() < 1e-7:
                return np.split(unknowns, 3)
            step = np.linalg.solve((misfit[1:] - misfit[0]).T / 1e-6, misfit[0])
            unknowns -= step / max(1, 3 * abs(step / unknowns.clip(1e-9))[:len(runs)].max())
        raise AssertionError("the chain does not come to rest")

    def hang(self, at, load):
        k = np.searchsorted(self.x, at) - 1
        pull, lift, length = self.solve(np.insert(self.x, k + 1, at), k, load)
        dx, dz = self.links(pull, lift, length)
        end_lift = lift + self.weight * length
        breaks = np.degrees(np.arctan2(end_lift, pull)[:-1] - np.arctan2(lift, pull)[1:])
        forces = np.hypot(np.diff(pull), lift[1:] - end_lift[:-1])
        tensions = np.append(np.hypot(pull, lift), np.hypot(pull, end_lift)[-1])
        return Pose(
            np.append(0, dx.cumsum()), self.z[0] + np.append(0, dz.cumsum()),
            self.z[0] + dz[:k + 1].sum(), np.delete(tensions, k + 1), np.delete(breaks, k),
            np.delete(forces, k), length.sum(),
        )
