package org.phasefix.rtk;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.site.PolarMotion;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.spi.Scratch;
import org.phasefix.rtk.common.Setup;

/**
 * The settings of an engine. Immutable: each {@code with} method returns a changed copy. The defaults adapt to the data
 * and need no tuning.
 */
public final class RtkOptions {
    private static final RtkOptions DEFAULTS = new RtkOptions(Map.of(), Site.UNKNOWN, Site.UNKNOWN, null, null, false);

    private final Map<Option<?>, Object> values;
    private final Site base;
    final Site rover;
    private final @Nullable PolarMotion polarMotion;
    private final @Nullable Backend backend;
    final boolean backward;

    private RtkOptions(
            Map<Option<?>, Object> values,
            Site base,
            Site rover,
            @Nullable PolarMotion polarMotion,
            @Nullable Backend backend,
            boolean backward) {
        this.values = values;
        this.base = base;
        this.rover = rover;
        this.polarMotion = polarMotion;
        this.backend = backend;
        this.backward = backward;
    }

    public static RtkOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets an option.
     *
     * @throws IllegalArgumentException if the value is out of range
     */
    public <T> RtkOptions with(Option<T> option, T value) {
        return withText(option, option.codec().write(value)); // the round trip checks the value and copies it
    }

    /**
     * Sets an option from its text in an option file.
     *
     * @throws IllegalArgumentException with what would be right, if the text is not a value of the option
     */
    public RtkOptions withText(Option<?> option, String text) {
        Map<Option<?>, Object> changed = new HashMap<>(values);
        try {
            changed.put(option, option.codec().read(text));
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(option + ": " + refused.getMessage(), refused);
        }
        return new RtkOptions(changed, base, rover, polarMotion, backend, backward);
    }

    /** Sets the base's site. Its position may also come later, by {@link RtkEngine#setBasePosition}. */
    public RtkOptions withBase(Site site) {
        return new RtkOptions(values, site, rover, polarMotion, backend, backward);
    }

    /** Sets the rover's site. Its position is used only in {@link Mode#FIXED}. */
    public RtkOptions withRover(Site site) {
        return new RtkOptions(values, base, site, polarMotion, backend, backward);
    }

    /** Sets the polar motion for the pole tide, which {@link Option#TIDES} switches on. */
    public RtkOptions withPolarMotion(PolarMotion motion) {
        return new RtkOptions(values, base, rover, motion, backend, backward);
    }

    /** Sets the back end, in place of {@link Backend#adaptive}. */
    public RtkOptions withBackend(Backend chosen) {
        return new RtkOptions(values, base, rover, polarMotion, chosen, backward);
    }

    /** Says whether the epochs of both receivers will come latest first, for a backward pass. */
    public RtkOptions withTimeReversed(boolean reversed) {
        return new RtkOptions(values, base, rover, polarMotion, backend, reversed);
    }

    @SuppressWarnings("unchecked") // only an option's own codec makes its values
    public <T> T get(Option<T> option) {
        return (T) values.getOrDefault(option, option.defaultValue());
    }

    /** Returns an option's value as an option file gives it. */
    public <T> String text(Option<T> option) {
        return option.codec().write(get(option));
    }

    Setup setup() {
        return new Setup(
                this::get,
                rover.mount(),
                base.mount(),
                polarMotion,
                Scratch.of(backend == null ? Backend.adaptive() : backend),
                backward);
    }
}
