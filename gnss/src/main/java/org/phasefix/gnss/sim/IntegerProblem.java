package org.phasefix.gnss.sim;

/** The inputs of one integer fix: n float ambiguities and their n x n covariance. */
public record IntegerProblem(int n, double[] floats, double[] covariance) {}
