package org.phasefix.job.input;

import org.phasefix.io.input.StationInfo;
import org.phasefix.io.option.JobOption;

/** One end of the baseline: a receiver, with its options and what its files say of it. */
public record End(String role, JobOption.SiteOptions options, Receiver receiver, StationInfo station) {}
