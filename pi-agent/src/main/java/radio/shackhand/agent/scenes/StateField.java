package radio.shackhand.agent.scenes;

import static radio.shackhand.controllers.Payload.quote;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.controllers.Refusal;

/** The way to one value in a state's record, named as it is published: {@code moving}, or {@code ports[0].grants}. */
final class StateField {
    private final List<Function<Object, @Nullable Object>> hops = new ArrayList<>();
    private Type type;

    /** Refuses if such a state has no such value. */
    StateField(Class<?> state, String name) throws Refusal {
        type = state;
        for (String part : name.replace("]", "").split("[.\\[]", -1)) {
            if (type instanceof Class<?> record && record.isRecord()) {
                enter(record, part);
            } else if (type instanceof ParameterizedType map && map.getRawType().equals(Map.class)) {
                hops.add(value -> ((Map<?, ?>) value).get(part));
                type = map.getActualTypeArguments()[1];
            } else if (type instanceof ParameterizedType list && part.matches("\\d{1,3}")) {
                int index = Integer.parseInt(part);
                hops.add(value -> value instanceof List<?> items && index < items.size() ? items.get(index) : null);
                type = list.getActualTypeArguments()[0];
            } else {
                throw wrong("has no field " + quote(name) + "; write it like moving, or ports[0].grants");
            }
        }
        if (!(type instanceof Class<?> plain) || plain.isRecord()) {
            throw wrong("has several values in " + quote(name) + "; name one of them, as in ports[0].grants");
        }
    }

    private void enter(Class<?> record, String part) throws Refusal {
        Map<String, RecordComponent> components = new LinkedHashMap<>();
        for (RecordComponent component : record.getRecordComponents()) {
            components.put(
                    PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName()), component);
        }
        RecordComponent component = components.get(part.toLowerCase(Locale.ROOT));
        if (component == null) {
            Set<String> known = components.keySet();
            throw wrong("has no field " + quote(part) + "; "
                    + Nearest.hint(part, known, "set field to one of " + String.join(", ", known)));
        }
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        hops.add(value -> {
            try {
                return accessor.invoke(value);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        });
        type = component.getGenericType();
    }

    private static Refusal wrong(String words) {
        return new Refusal(Refusal.Code.BAD_COMMAND, words);
    }

    Class<?> type() {
        return (Class<?>) type;
    }

    @Nullable
    Object of(Record state) {
        Object value = state;
        for (int i = 0; i < hops.size() && value != null; i++) {
            value = hops.get(i).apply(value);
        }
        return value;
    }
}
