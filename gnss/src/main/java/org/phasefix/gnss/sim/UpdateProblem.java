package org.phasefix.gnss.sim;

/** The inputs of one Kalman update with n states and m measurements; H is n x m. */
public record UpdateProblem(int n, int m, double[] x, double[] p, double[] h, double[] innovations, double[] r) {}
