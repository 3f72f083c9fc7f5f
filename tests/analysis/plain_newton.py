"""A plain solver for planar frames: every freedom kept, springs as real freedoms, Newton on the whole.

It shares no code with linksim's elements or kernels.
"""

import itertools

import numpy as np


class Plastic:
    """Forces k (v - b q), where each column of b is a bilinear rigid-plastic hinge. Tries every yielding set."""

    def __init__(self, compatibility, k, b=None, strength=0.0, modulus=0.0, rotation_share=0.0):
        self.t, self.k, self.strength, self.modulus = compatibility, np.atleast_2d(k), strength, modulus
        self.b = np.zeros((len(self.k), 0)) if b is None else np.array(b, float)
        self.q = self.trial = np.zeros(self.b.shape[1])
        self.rotation_share = rotation_share

    def respond(self, u):
        kb, v = self.k @ self.b, self.t @ u
        over = kb.T @ (v - self.b @ self.q) - self.modulus * self.q
        stiffness = self.b.T @ kb + self.modulus * np.eye(len(self.q))
        for signs in map(np.array, itertools.product((0, 1, -1), repeat=len(self.q))):
            on, flow = signs != 0, np.zeros(len(self.q))
            flow[on] = np.linalg.solve(stiffness[np.ix_(on, on)], (over - signs * self.strength)[on])
            if np.all(flow * signs >= 0) and np.all(np.abs(over - stiffness @ flow) <= self.strength * (1 + 1e-11)):
                break
        self.trial = self.q + flow
        tangent = self.k - kb[:, on] @ np.linalg.solve(stiffness[np.ix_(on, on)], kb[:, on].T)
        return self.t.T @ self.k @ (v - self.b @ self.trial), self.t.T @ tangent @ self.t


def solve(model, ground, dt, mass_factor, stiffness_factor):
    """The roof's displacement and each link's plastic rotation, by step, with initial-stiffness damping."""
    frame, size = model.frame, 24
    floor_of = {node: k for k, diaphragm in enumerate(frame.diaphragms) for node in diaphragm.nodes}
    numbers = itertools.count(len(frame.diaphragms))

    def unit(index):
        return np.zeros(size) if index is None else np.eye(size)[index]

    rows = [
        [
            unit(None if node.fixed[way] else floor_of[k] if way == 0 and k in floor_of else next(numbers))
            for way in (0, 2, 4)
        ]
        for k, node in enumerate(frame.nodes)
    ]
    parts, links = [], []
    for member in frame.members:
        (x1, z1, r1), (x2, z2, r2) = (rows[node] for node in member.nodes)
        dx, _, dz = np.subtract(*(frame.nodes[node].position for node in member.nodes[::-1]))
        e, modulus = member.length, member.steel.elastic_modulus
        chord = (-dz * (x2 - x1) + dx * (z2 - z1)) / e**2
        parts.append(Plastic(np.array([(dx * (x2 - x1) + dz * (z2 - z1)) / e]), modulus * member.section.area / e))
        ends, rigidity = np.array([r1 - chord, r2 - chord]), modulus * member.section.inertia_strong
        bending = rigidity / e * np.array([[4.0, 2.0], [2.0, 4.0]])
        if member.role != "link":
            held = np.logical_not(member.pins)
            parts.append(Plastic(ends, bending if held.all() else np.diag(3 * rigidity / e * held)))
            continue
        name, a = frame.link_settings.model, frame.link_settings.hardening
        ks, kb = member.steel.shear_modulus * member.shear_area / e, 12 * rigidity / e**3
        krp, strength = a / (1 - a) * ks * kb / (ks + kb), 0.6 * member.steel.expected_yield_stress * member.shear_area
        in_shear = name.startswith("shear")
        modes, arm = (np.full((2, 1), 1 / e), 1.0) if in_shear else (np.eye(2), e * e / 2)
        hinge = (strength, krp, 1 / e) if in_shear else (strength * e / 2, krp * arm, 0.5)
        if name.endswith("rpm"):
            links.append(Plastic(ends, np.linalg.inv(np.linalg.inv(bending) + 1 / (ks * e * e)), modes, *hinge))
        else:
            springs = np.array([unit(next(numbers)) for _ in modes.T])
            parts.append(Plastic(ends - modes @ springs, bending))
            links.append(Plastic(springs, ks * arm * np.eye(len(springs)), np.eye(len(springs)), *hinge))
    parts += links

    used = slice(next(numbers))
    masses = np.zeros(size)
    masses[: len(frame.diaphragms)] = [diaphragm.mass for diaphragm in frame.diaphragms]
    damping = mass_factor * np.diag(masses) + stiffness_factor * sum(p.t.T @ p.k @ p.t for p in parts)
    u, v, acceleration = np.zeros(size), np.zeros(size), -ground[0] * (masses > 0)
    roof, rotations = [0.0], [[0.0] * len(links)]
    for now in ground[1:]:
        trial = u.copy()
        for _ in range(40):
            new_v = 2 * (trial - u) / dt - v
            new_acceleration = 2 * (new_v - v) / dt - acceleration
            forces, tangents = zip(*(part.respond(trial) for part in parts), strict=True)
            residual = (-masses * (now + new_acceleration) - damping @ new_v - sum(forces))[used]
            if np.abs(residual).max() < 1e-8:
                break
            tangent = sum(tangents) + 2 * damping / dt + 4 * np.diag(masses) / dt**2
            trial[used] += np.linalg.solve(tangent[used, used], residual)
        else:
            raise ArithmeticError("the plain solver did not converge")
        for part in parts:
            part.q = part.trial
        u, v, acceleration = trial, new_v, new_acceleration
        roof.append(u[len(frame.diaphragms) - 1])
        rotations.append([link.rotation_share * link.q.sum() for link in links])
    return np.array(roof), np.array(rotations)
