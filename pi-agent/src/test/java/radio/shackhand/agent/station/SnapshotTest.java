package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.recorder.Archive;
import radio.shackhand.agent.recorder.Checkpoints;
import radio.shackhand.agent.recorder.Player;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Snapshot;

/** Holds what parts declare against their fields, and against the names in released recordings. */
class SnapshotTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Format 1 also held wiring, work under way, and values that never outlast a pass. */
    private static final String NOT_STATE =
            "opposites|switched|guarded|awaited|listeners|others|sequenced|link|attendant"
                    + "|waiting|onAir|current|running|attending|calling|cutOffBecause|stepping|switching";

    @TempDir
    Path data;

    @Test
    void noFieldOfTheDemosStationIsForgotten() throws Exception {
        assertThat(forgotten(roots(ConfigReader.parse(DemoConfig.text(data, false), Path.of("demo.toml")))))
                .isEmpty();
    }

    @Test
    void noFieldOfASpeakingStationIsForgotten() throws Exception {
        String text = DemoConfig.speaking(DemoConfig.text(data, false));
        assertThat(forgotten(roots(ConfigReader.parse(text, Path.of("demo.toml")))))
                .isEmpty();
    }

    @Test
    void noFieldOfARuleIsForgotten() throws Exception {
        String text = DemoConfig.text(data, false) + """
                [rule.every-kind]
                when = { any = [{ sensor = "supply", below = 12, for_seconds = 5 }, { at = "7:30", zone = "UTC" }] }
                steps = [{ topic = "all-off" }]
                """;
        assertThat(forgotten(roots(ConfigReader.parse(text, Path.of("rules.toml")))))
                .isEmpty();
    }

    @Test
    void noFieldOfAGroupIsForgotten() throws Exception {
        assertThat(forgotten(roots(ConfigReader.parse(ConfigReader.starter() + AntennaPins.TABLES, Path.of("a.toml")))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat", "packet"})
    void noFieldOfOtherStationsIsForgotten(String name) throws Exception {
        assertThat(forgotten(roots(new Player(Archive.read(recording(name))).config())))
                .isEmpty();
    }

    @Test
    void aForgottenFieldIsNoticed() throws Exception {
        class Careless implements Snapshot.Part {
            private final List<String> left = new ArrayList<>();
            private int kept;
            private int unrestored;

            @Override
            public void snapshot(Snapshot snapshot) {
                snapshot.kind("Careless");
                kept = snapshot.keep("kept", kept);
                snapshot.keep("unrestored", unrestored);
            }
        }
        assertThat(forgotten(List.of(new Careless()))).containsExactly("Careless.left", "Careless.unrestored");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "link", "cat", "packet"})
    void everyValueInAReleasedRecordingIsTakenUp(String name) throws Exception {
        Path file = recording(name);
        var checkpoints = new Checkpoints(roots(new Player(Archive.read(file)).config()));
        JsonNode recorded = JSON.readTree(Flight.entries(file).get("state-0.json"));
        ObjectNode emptied = recorded.deepCopy();
        emptied.forEach(part -> ((ObjectNode) part).removeAll());
        List<String> read = checkpoints.restore(emptied);
        read.removeAll(checkpoints.restore(recorded));
        JsonNode restored = state(checkpoints);
        List<String> lost = new ArrayList<>();
        for (var part : recorded.properties()) {
            for (var value : part.getValue().properties()) {
                String path = part.getKey() + "." + value.getKey();
                if (!value.getKey().matches(NOT_STATE)
                        && !path.equals("Faults#1.state")
                        && !(read.contains(path)
                                && restored.findValues(value.getKey()).stream()
                                        .anyMatch(now -> holds(now, value.getValue())))) {
                    lost.add(path);
                }
            }
        }
        assertThat(lost).isEmpty();
    }

    /** A record may have gained components. */
    private static boolean holds(JsonNode now, JsonNode then) {
        return then.isObject()
                ? then.properties().stream().allMatch(each -> holds(now.path(each.getKey()), each.getValue()))
                : then.equals(now);
    }

    private Path recording(String name) throws Exception {
        return Path.of(
                getClass().getResource("/recordings/version-1/" + name + ".zip").toURI());
    }

    private static JsonNode state(Checkpoints checkpoints) throws Exception {
        return JSON.readTree(JSON.writeValueAsBytes(checkpoints.copy().values()));
    }

    /** What a station of that configuration hands to its recorder. */
    private static List<Object> roots(StationConfig config) {
        List<Object> roots = new ArrayList<>();
        var tape = (Tape) Proxy.newProxyInstance(
                Tape.class.getClassLoader(), new Class<?>[] {Tape.class}, (self, method, given) -> {
                    if (method.getName().equals("join")) {
                        roots.addAll((List<?>) given[0]);
                    }
                    return method.invoke(Tape.NONE, given);
                });
        new Station(
                config, new SimDevices(config.devices(), () -> 0), new Outlet(InstantSource.system()), () -> 0, tape);
        assertThat(roots).isNotEmpty();
        return roots;
    }

    /** The fields that can change, are not {@code transient}, and would not come back in a replay. */
    private static Set<String> forgotten(List<Object> roots) throws Exception {
        var checkpoints = new Checkpoints(roots);
        JsonNode state = state(checkpoints);
        assertThat(checkpoints.restore(state)).isEmpty();
        Set<Object> parts = Collections.newSetFromMap(new IdentityHashMap<>());
        find(roots, roots, parts);
        Set<String> forgotten = new TreeSet<>();
        record Change(Object part, Field field, Object value) {}
        List<Change> changes = new ArrayList<>();
        for (Object part : parts) {
            for (Field field : fields(part)) {
                if (mayChange(field, field.get(part))) {
                    Object other = another(field.get(part));
                    changes.add(new Change(part, field, other));
                    if (other != null) {
                        field.set(part, other);
                    }
                }
            }
        }
        checkpoints.restore(state);
        for (Change change : changes) {
            if (change.value == null
                    ? !declares(change.part, change.field)
                    : change.value.equals(change.field.get(change.part))) {
                forgotten.add(change.part.getClass().getSimpleName() + "." + change.field.getName());
            }
        }
        return forgotten;
    }

    private static void find(Object value, List<Object> roots, Set<Object> parts) throws Exception {
        if (value instanceof Collection<?> items) {
            for (Object item : items) {
                find(item, roots, parts);
            }
        } else if (value instanceof Map<?, ?> map) {
            find(map.values(), roots, parts);
        } else if (value instanceof Object[] array) {
            find(Arrays.asList(array), roots, parts);
        } else if (value != null && isPart(value, roots) && parts.add(value)) {
            for (Field field : fields(value)) {
                find(field.get(value), roots, parts);
            }
        }
    }

    /** A controller of the agent's that is not handed to the recorder, such as the bench, is not replayed. */
    private static boolean isPart(Object value, List<Object> roots) {
        boolean logic = value.getClass().getName().startsWith("radio.shackhand.controllers.");
        return logic || (value instanceof Controller ? roots.contains(value) : value instanceof Snapshot.Part);
    }

    private static List<Field> fields(Object part) {
        return Arrays.stream(part.getClass().getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .filter(field -> !Modifier.isTransient(field.getModifiers()) && field.trySetAccessible())
                .toList();
    }

    private static boolean mayChange(Field field, Object value) {
        if (field.getDeclaringClass().isRecord() || field.getDeclaringClass().isHidden() || isWiring(field.getType())) {
            return false;
        }
        boolean container = value instanceof Collection || value instanceof Map || value instanceof StringBuilder;
        boolean ofWiring = field.getGenericType() instanceof ParameterizedType generic
                && Arrays.stream(generic.getActualTypeArguments())
                        .anyMatch(type -> type instanceof Class<?> item
                                && (item.isInterface() || Snapshot.Part.class.isAssignableFrom(item)));
        return !Modifier.isFinal(field.getModifiers())
                || (container && !ofWiring && !value.getClass().getName().contains("Immutable"));
    }

    private static boolean isWiring(Class<?> type) {
        return type.isAnnotationPresent(FunctionalInterface.class);
    }

    /** Null if there is no simple way to make one. */
    private static Object another(Object value) {
        if (value instanceof Boolean flag) {
            return !flag;
        } else if (value instanceof Integer number) {
            return number ^ 1;
        } else if (value instanceof Long number) {
            return number ^ 1;
        } else if (value instanceof Double number) {
            return number == 1 ? 2.0 : 1.0;
        } else if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass().getEnumConstants()[constant.ordinal() == 0 ? 1 : 0];
        }
        return value instanceof String text ? text + "?" : null;
    }

    /** Whether it is declared under its own name, or its value is under a name that no field has any longer. */
    private static boolean declares(Object owner, Field field) throws Exception {
        Map<Object, Object> declared = new HashMap<>();
        if (owner instanceof Snapshot.Part part) {
            part.snapshot((Snapshot) Proxy.newProxyInstance(
                    Snapshot.class.getClassLoader(), new Class<?>[] {Snapshot.class}, (self, method, given) -> {
                        if (given == null || given.length < 2) {
                            return false;
                        }
                        declared.put(given[0], given[1]);
                        return given[1];
                    }));
        }
        boolean named = declared.containsKey(field.getName());
        fields(owner).forEach(each -> declared.remove(each.getName()));
        return named || declared.containsValue(field.get(owner));
    }
}
