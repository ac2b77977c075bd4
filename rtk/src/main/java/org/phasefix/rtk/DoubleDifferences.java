package org.phasefix.rtk;

import org.phasefix.filter.SparseMeasurements;

/**
 * The measurement model. Each group's code and phase are differenced against their most precise member, which removes
 * the receivers' clocks and makes that member's noise common to the rows.
 */
final class DoubleDifferences {
    /** Position 3, troposphere 4, GLONASS bias 1, and an ionosphere and an ambiguity for both satellites. */
    static final int MAX_PARTIALS = 12;

    private final Sky sky;
    private final FilterState state;

    DoubleDifferences(Sky sky, FilterState state) {
        this.sky = sky;
        this.state = state;
    }

    /** Fills in the rows at the filter's present state, and marks the observables that they use. */
    void form(SparseMeasurements rows) {
        rows.clear();
        for (int group = 0; group < sky.groupCount; group++) {
            form(sky.groups.get(group), true, rows);
            form(sky.groups.get(group), false, rows);
        }
    }

    /** Sets each used observable's post-fit residual for a state vector. Its group's clock is the weighted mean. */
    void evaluate(double[] x) {
        for (int group = 0; group < sky.groupCount; group++) {
            evaluate(sky.groups.get(group), true, x);
            evaluate(sky.groups.get(group), false, x);
        }
    }

    private void form(Roster<Channel> group, boolean phase, SparseMeasurements rows) {
        Observable reference = null;
        for (int i = 0; i < group.size(); i++) {
            Observable observable = group.get(i).observable(phase);
            observable.used = false;
            observable.postFit = 0;
            if (observable.usable && (reference == null || observable.variance < reference.variance)) {
                reference = observable;
            }
        }
        if (reference == null) {
            return;
        }
        rows.startGroup(reference.variance);
        double referenceLeft = unexplained(reference, state.x);
        for (int i = 0; i < group.size(); i++) {
            Observable observable = group.get(i).observable(phase);
            if (observable.usable && observable != reference) {
                observable.used = true;
                reference.used = true;
                rows.addRow(unexplained(observable, state.x) - referenceLeft, observable.variance);
                addPartials(observable, reference, rows);
            }
        }
    }

    private void addPartials(Observable observable, Observable reference, SparseMeasurements rows) {
        Channel own = observable.channel;
        Channel other = reference.channel;
        Link a = own.link;
        Link b = other.link;
        rows.addPartial(0, a.gradient.x - b.gradient.x);
        rows.addPartial(1, a.gradient.y - b.gradient.y);
        rows.addPartial(2, a.gradient.z - b.gradient.z);
        if (state.zenithDifference.isLive()) {
            add(rows, state.zenithDifference, a.roverWetMapping - b.roverWetMapping);
            add(rows, state.zenithCommon, commonMapping(a) - commonMapping(b));
            add(rows, state.northGradient, gradientMapping(a) * a.rover.local.y - gradientMapping(b) * b.rover.local.y);
            add(rows, state.eastGradient, gradientMapping(a) * a.rover.local.x - gradientMapping(b) * b.rover.local.x);
        }
        add(rows, a.ionosphere, ionosphereMapping(observable));
        add(rows, b.ionosphere, -ionosphereMapping(reference));
        if (observable.isPhase) {
            add(rows, own.ambiguity, own.wavelength);
            add(rows, other.ambiguity, -other.wavelength);
            add(rows, state.glonassBiases[own.slot], own.frequencyOffset - other.frequencyOffset);
        }
    }

    private static void add(SparseMeasurements rows, StateSlot slot, double derivative) {
        if (slot.isLive() && derivative != 0) {
            rows.addPartial(slot.index, derivative);
        }
    }

    private void evaluate(Roster<Channel> group, boolean phase, double[] x) {
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < group.size(); i++) {
            Observable observable = group.get(i).observable(phase);
            if (observable.used) {
                observable.postFit = unexplained(observable, x);
                double precision = 1 / observable.variance;
                sum += precision * observable.postFit;
                weight += precision;
            }
        }
        double clock = sum / weight;
        for (int i = 0; i < group.size(); i++) {
            Observable observable = group.get(i).observable(phase);
            if (observable.used) {
                observable.postFit -= clock;
            }
        }
    }

    /** Returns the residual less what the states explain of it. That leaves the clocks and the noise. */
    private double unexplained(Observable observable, double[] x) {
        Channel channel = observable.channel;
        Link link = channel.link;
        double explained = link.gradient.x * (x[0] - sky.origin.x)
                + link.gradient.y * (x[1] - sky.origin.y)
                + link.gradient.z * (x[2] - sky.origin.z)
                + ionosphereMapping(observable) * link.ionosphere.in(x);
        if (state.zenithDifference.isLive()) {
            double tilt =
                    link.rover.local.y * state.northGradient.in(x) + link.rover.local.x * state.eastGradient.in(x);
            explained += link.roverWetMapping * state.zenithDifference.in(x)
                    + commonMapping(link) * state.zenithCommon.in(x)
                    + gradientMapping(link) * tilt;
        }
        if (observable.isPhase) {
            explained += channel.frequencyOffset * state.glonassBiases[channel.slot].in(x);
            return observable.residual - channel.wavelength * channel.ambiguity.in(x) - explained;
        }
        return observable.residual - explained;
    }

    /** The ionosphere delays the code and advances the phase. */
    private static double ionosphereMapping(Observable observable) {
        double mapping = observable.channel.ionosphereFactor * observable.channel.link.ionosphereSlant;
        return observable.isPhase ? -mapping : mapping;
    }

    private static double commonMapping(Link link) {
        return link.roverWetMapping - link.baseWetMapping;
    }

    /** Times the north or east component of the sight, this is m(e) cot(e) times the cosine or sine of the azimuth. */
    private static double gradientMapping(Link link) {
        return link.roverWetMapping / Math.max(link.rover.sinElevation(), 0.05);
    }
}
