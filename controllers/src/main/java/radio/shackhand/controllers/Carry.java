package radio.shackhand.controllers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a station hands to the one that replaces it at a reload. As in any {@link Snapshot}, one line both saves and
 * restores. It stays in memory, so a value may be any object that does not lead back to the old station.
 */
@ApiStatus.Internal
public final class Carry implements Snapshot {
    private final Map<List<Object>, @Nullable Object> values;
    private final List<Object> keys;
    private final boolean restoring;

    /** An empty one, to save into. */
    public Carry() {
        this(new HashMap<>(), List.of(), false);
    }

    private Carry(Map<List<Object>, @Nullable Object> values, List<Object> keys, boolean restoring) {
        this.values = values;
        this.keys = keys;
        this.restoring = restoring;
    }

    /** The same values, to restore from. */
    public Carry reading() {
        return new Carry(values, keys, true);
    }

    /** One owner's values. If its settings are among the keys, it gets nothing once they have been edited. */
    public Carry of(Object... more) {
        List<Object> longer = new ArrayList<>(keys);
        longer.addAll(List.of(more));
        return new Carry(values, longer, restoring);
    }

    @Override
    public <T> T keep(String name, T value) {
        return Objects.requireNonNull(exchange(name, value));
    }

    @Override
    public <T> @Nullable T keepOrNull(String name, @Nullable T value, Class<T> type) {
        return exchange(name, value);
    }

    @Override
    public <T> void keepAll(String name, Collection<T> items, Class<T> type) {
        List<T> kept = keep(name, List.copyOf(items));
        if (restoring) {
            items.clear();
            items.addAll(kept);
        }
    }

    @Override
    public <T> void keepAll(String name, Map<String, T> entries, Class<T> type) {
        Map<String, T> kept = keep(name, new LinkedHashMap<>(entries));
        if (restoring) {
            entries.clear();
            entries.putAll(kept);
        }
    }

    @SuppressWarnings("unchecked")
    private <T> @Nullable T exchange(String name, @Nullable T value) {
        List<Object> key = of(name).keys;
        if (restoring) {
            return (T) values.getOrDefault(key, value);
        }
        values.put(key, value);
        return value;
    }

    /** Takes all that the part declares for a replay, so none of that may depend on its settings. */
    @Override
    public void part(String name, @Nullable Object part) {
        if (part instanceof Part inner) {
            inner.snapshot(of(name));
        }
    }

    @Override
    public void kind(String name) {
        // Owners go by their keys, since an edit may change their order.
    }

    @Override
    public void underWay(boolean work) {
        // A reload has waited for that.
    }

    @Override
    public boolean restoring() {
        return restoring;
    }
}
