"""PHASEFIX_LOGS names a folder with the logs of `phasefix demo --ubx`."""

import os
import unittest
from pathlib import Path

import numpy as np

import phasefix


class KernelsTest(unittest.TestCase):
    def test_the_best_vectors_are_those_of_enumeration(self):
        random = np.random.default_rng(1)
        root = random.normal(size=(3, 3))
        floats, covariance = random.normal(size=3), root @ root.T + 0.1 * np.eye(3)
        grid = np.indices((21, 21, 21)).reshape(3, -1).T - 10
        all_norms = np.einsum("ij,ij->i", (grid - floats) @ np.linalg.inv(covariance), grid - floats)

        fixed, norms = phasefix.Solver(3, 5).solve(list(floats), np.tril(covariance), candidates=4)

        np.testing.assert_array_equal(fixed, grid[np.argsort(all_norms)[:4]])
        np.testing.assert_allclose(norms, np.sort(all_norms)[:4])

    def test_a_decision_follows_the_precision(self):
        best, norm, accepted = phasefix.Solver().decide([1.01, 2, -3], 1e-3 * np.eye(3))
        self.assertEqual((list(best), round(norm, 9), accepted), ([1, 2, -3], 0.1, True))
        self.assertFalse(phasefix.Solver().decide([1.01, 2, -3], np.eye(3))[2])

    def test_the_update_is_the_textbooks(self):
        random = np.random.default_rng(2)
        root, h, x, v = (random.normal(size=shape) for shape in [(4, 4), (3, 4), 4, 3])
        p, r = root @ root.T, np.eye(3) + 0.5
        gain = p @ h.T @ np.linalg.inv(h @ p @ h.T + r)

        for design in (h, np.asfortranarray(h)):
            state, covariance = phasefix.Filter(4, 3).update(x, p, design, v, r)
            np.testing.assert_allclose(state, x + gain @ v)
            np.testing.assert_allclose(covariance, p - gain @ h @ p)

    def test_a_failure_says_why(self):
        with phasefix.Solver(2) as solver:
            with self.assertRaisesRegex(phasefix.PhasefixError, "indefinite") as raised:
                solver.solve([0, 0], -np.eye(2))
            self.assertEqual(raised.exception.status, phasefix.Status.NOT_POSITIVE_DEFINITE)
            self.assertRaisesRegex(phasefix.PhasefixError, "shape", solver.solve, [0, 0], np.eye(1))
            self.assertRaisesRegex(phasefix.PhasefixError, "candidates", solver.solve, [0], [[1]], 3)
        self.assertRaisesRegex(phasefix.PhasefixError, "freed", solver.solve, [0], [[1]])
        self.assertRaisesRegex(phasefix.PhasefixError, "out of range", phasefix.Solver, 2**32 + 1)
        self.assertRaisesRegex(phasefix.PhasefixError, "NUL", phasefix.Engine, "\0pos1-elmask=5")


class EngineTest(unittest.TestCase):
    def test_logs_give_fixes(self):
        logs = Path(os.environ["PHASEFIX_LOGS"])
        with self.assertWarnsRegex(phasefix.PhasefixWarning, "out-timesys"):
            engine = phasefix.Engine("out-timesys=utc")
        engine.read_orbits(logs / "broadcast.nav")
        engine.feed_base((logs / "base.rtcm3").read_bytes())
        self.assertEqual(engine.base_waiting(), (logs / "base.rtcm3").stat().st_size)
        engine.feed_rover(bytearray((logs / "rover.ubx").read_bytes()))

        solutions = list(engine.solutions())

        self.assertEqual({(s.quality, s.obstacle) for s in solutions}, {(phasefix.Quality.FIXED, "NONE")})
        first = solutions[0]
        np.testing.assert_allclose(first.baseline, [1200, 900, 0], atol=0.03)
        np.testing.assert_allclose(first.geodetic[:2], [35, 137], atol=0.02)
        self.assertAlmostEqual(np.linalg.norm(first.position - first.base_position), 1500, delta=0.03)
        self.assertTrue(0 < first.failure_probability < 0.002 and first.covariance.shape == (3, 3))
        self.assertAlmostEqual(first.heading, 53.13, delta=0.01)

    def test_aids_are_tested_and_floats_are_given(self):
        logs = Path(os.environ["PHASEFIX_LOGS"])
        engine = phasefix.Engine()
        self.assertEqual(engine.ambiguities().names, [])
        engine.read_orbits(logs / "broadcast.nav")
        engine.feed_base((logs / "base.rtcm3").read_bytes())
        engine.feed_rover((logs / "rover.ubx").read_bytes())
        solutions = engine.solutions()
        engine.aid(phasefix.Aid.POSITION, next(solutions).position, 400 * np.eye(3))
        engine.aid(phasefix.Aid.STANDSTILL, [0, 0, 0], 1e-4 * np.eye(3))

        second = next(solutions)
        floats = engine.ambiguities()

        self.assertEqual((second.aids_used, second.aids_rejected), ({phasefix.Aid.POSITION}, {phasefix.Aid.STANDSTILL}))
        self.assertRegex(floats.names[0], r"^([A-Z])\d\d-\1\d\d$")
        np.testing.assert_allclose(floats.floats[:3], second.position - second.base_position, atol=1)
        self.assertGreater(np.linalg.eigvalsh(floats.covariance).min(), 0)
