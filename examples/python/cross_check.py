"""Resolves three ambiguities, and checks the norms with NumPy."""

import numpy as np

import phasefix

floats = np.array([5.45, 3.10, 2.97])  # cycles
covariance = np.array([[6.290, 5.978, 0.544], [5.978, 6.292, 2.340], [0.544, 2.340, 6.288]])

fixed, norms = phasefix.Solver().solve(floats, covariance)
for vector, norm in zip(fixed, norms):
    error = floats - vector
    print(vector, f"norm {norm:.6f}, by NumPy {error @ np.linalg.solve(covariance, error):.6f}")
