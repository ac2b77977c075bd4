package org.phasefix.io.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Option;
import org.phasefix.rtk.RtkOptions;
import org.phasefix.rtk.internal.Spelling;

/** All the options of a run, as option files and flags set them. A later setting replaces an earlier one. */
public final class Settings {
    private static final Map<String, Option<?>> ENGINE_KEYS = byKey(Option.all(), Option::key);
    private static final Map<String, JobOption<?>> JOB_KEYS = byKey(JobOption.all(), JobOption::key);

    private final Map<String, String> jobTexts = new HashMap<>();
    private final Map<String, String> changes = new LinkedHashMap<>();
    private RtkOptions engine = RtkOptions.defaults();

    public Settings copy() {
        Settings copy = new Settings();
        copy.jobTexts.putAll(jobTexts);
        copy.changes.putAll(changes);
        copy.engine = engine;
        return copy;
    }

    /** Returns the keys that have been set, each with its last value. */
    public Map<String, String> changes() {
        return Collections.unmodifiableMap(changes);
    }

    public RtkOptions engine() {
        return engine;
    }

    public <T> T get(JobOption<T> option) {
        return option.codec().read(jobTexts.getOrDefault(option.key(), option.defaultText()));
    }

    /** Returns the values of three options. */
    public Vector3 vector(List<JobOption<Double>> options) {
        return new Vector3(get(options.get(0)), get(options.get(1)), get(options.get(2)));
    }

    public <T> T get(Option<T> option) {
        return engine.get(option);
    }

    /**
     * Sets a key, in either case of letters. An empty value stands for the default.
     *
     * @throws IllegalArgumentException with the nearest valid spelling, for an unknown key or a bad value
     */
    public void set(String anyKey, String anyValue, Consumer<String> warnings) {
        String key = anyKey.strip().toLowerCase(Locale.ROOT);
        if (ForeignOptions.ALIASES.containsKey(key)) {
            ForeignOptions.ALIASES.get(key).forEach(own -> set(own, anyValue, warnings));
            return;
        }
        if (ForeignOptions.absorbs(key, anyValue.strip(), warnings)) {
            return;
        }
        String value = ForeignOptions.translate(key, anyValue.strip(), warnings);
        Option<?> engineOption = ENGINE_KEYS.get(key);
        JobOption<?> jobOption = JOB_KEYS.get(key);
        if (engineOption != null) {
            engine = engine.withText(
                    engineOption, value.isEmpty() ? RtkOptions.defaults().text(engineOption) : value);
        } else if (jobOption != null) {
            setJob(jobOption, value.isEmpty() ? jobOption.defaultText() : value);
        } else {
            List<String> known = new ArrayList<>();
            Option.all().forEach(option -> known.add(option.key()));
            known.addAll(JOB_KEYS.keySet());
            known.addAll(ForeignOptions.keys());
            throw new IllegalArgumentException(
                    "unknown key '" + anyKey.strip() + "'; did you mean '" + Spelling.nearest(key, known) + "'?");
        }
        changes.put(key, value);
    }

    /** Returns every key with its value, as an option file would give them. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        Option.all().forEach(option -> texts.put(option.key(), engine.text(option)));
        JobOption.all().forEach(option -> texts.put(option.key(), text(option)));
        return texts;
    }

    private <T> String text(JobOption<T> option) {
        return option.codec().write(get(option));
    }

    private void setJob(JobOption<?> option, String value) {
        try {
            option.codec().read(value);
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(option.key() + ": " + refused.getMessage(), refused);
        }
        jobTexts.put(option.key(), value);
    }

    private static <T> Map<String, T> byKey(List<T> options, Function<T, String> key) {
        Map<String, T> map = new LinkedHashMap<>();
        options.forEach(option -> map.put(key.apply(option).toLowerCase(Locale.ROOT), option));
        return map;
    }
}
