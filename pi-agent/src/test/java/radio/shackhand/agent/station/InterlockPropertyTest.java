package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Refusal;

/**
 * Random commands through every door, rules, reloads and random faults, with the interlocks checked on the bench's pins every 10 ms.
 * {@code -Dseeds=N} runs more.
 */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class InterlockPropertyTest {
    private static final int STEPS = 12_000;
    private static final List<String> CHANNELS = List.of(
            "rotor-down",
            "tx",
            "spare-3",
            "rotor-up",
            "polarity-2m",
            "spare-6",
            "rotor-left",
            "polarity-70cm",
            "spare-9",
            "preamps",
            "rotor-right",
            "spare-hash",
            "frequency-up",
            UnattendedPromises.KEPT);
    private static final List<String> DEVICES =
            List.of("relays", "bcd", "hf-card", "vhf-card", "pi", "position", "meters", AntennaPins.DEVICE);

    /** How long a command or a fault may take to reach the pins. */
    private static final int REACT_MS = 50;

    /** A guard's delay, and the converter's round. */
    private static final int GUARD_MS = 250;

    /** How long a device that is back may take to be opened again. */
    private static final int REOPEN_MS = 5500;

    @TempDir
    Path folder;

    private SteppedStation shack;
    private UnattendedPromises promises;
    private ProgramPins programs;
    private final AntennaPins antennas = new AntennaPins(this::require);
    private CompletableFuture<Optional<Refusal>> reload;
    private final List<Event> lately = new ArrayList<>();
    private Random random;
    private long nowMs;
    private final Map<String, Long> changedAt = new HashMap<>();
    private final Map<String, Long> runsSince = new HashMap<>();
    private final Map<String, Long> troubledTo = new HashMap<>();
    private final Set<String> unplugged = new HashSet<>();
    private final Map<String, Integer> closings = new HashMap<>();
    private Map<String, Boolean> pins = new HashMap<>();
    private String bcd = "7040";
    private long inhibitedAt = Long.MAX_VALUE;
    private long lockedOutAt = Long.MAX_VALUE;
    private long handheldAt;
    private long badAntennaAt = Long.MAX_VALUE;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Timeout(600)
    void noDoorAndNoFaultGetsRoundAnInterlock(long seed) {
        random = new Random(seed);
        String layout = seed % 2 == 0 ? "keys" : "commands";
        String text = UnattendedPromises.addTo(
                        DemoConfig.sharing(SteppedStation.demo(folder), 4534) + AntennaPins.TABLES)
                .replace("unkeys = [\"hf\"]", "unkeys = ['hf']\nhold_seconds = 1")
                .replace("layout = \"keys\"", "layout = '" + layout + "'")
                .replace("# lockout", "lockout")
                .replace("max_on_seconds = 120", "max_on_seconds = 2")
                .replace("timeout_seconds = 180", "timeout_seconds = 8")
                .replace("rest_seconds = 30", "rest_seconds = 1")
                .replace("[radio.vhf]\n", "[radio.vhf]\n" + InterlockTest.SEQUENCE);
        shack = new SteppedStation(starter -> text, devices -> {}).run(500);
        promises = new UnattendedPromises(shack, this::require);
        programs = new ProgramPins(shack, this::require);
        try {
            for (int step = 0; step < STEPS || (step < 3 * STEPS && !untried().isEmpty()); step++) {
                if (random.nextInt(12) == 0) {
                    act(layout);
                }
                if (random.nextInt(40) == 0) {
                    programs.act(random);
                }
                if (random.nextInt(1500) == 0 || (!unplugged.isEmpty() && random.nextInt(50) == 0)) {
                    breakOrMend();
                }
                reloadNowAndThen(text);
                shack.run(10);
                nowMs = shack.nanos / 1_000_000;
                check(shack.wires());
            }
        } finally {
            shack.station.deviceWorkers().forEach(Worker::stop);
        }
        assertThat(untried()).as("what was never exercised").isEmpty();
    }

    /** A run goes on for longer if chance has left something out. */
    private List<String> untried() {
        List<String> left = new ArrayList<>(
                List.of("ptt hf", "ptt vhf", "spare-9", "preamps", "polarity-2m", "rotor-left", "rotor-right"));
        left.addAll(List.of("reload", "rule warm", "rule turn", "rule guard", "all-off with the kept channel on"));
        left.addAll(List.of("bit-1", "bit-2", "ground"));
        left.addAll(List.of("program keyed", "program unkeyed", "program refused"));
        left.removeAll(programs.seen);
        left.removeAll(closings.keySet());
        left.removeAll(promises.seen.keySet());
        if (antennas.used.size() < 2) {
            left.add("power into two antennas");
        }
        return left;
    }

    /** It is asked for again and again, so that it comes at the first moment that the station calls free. */
    private void reloadNowAndThen(String text) {
        if (reload == null && random.nextInt(20) == 0) {
            shack.station.handover().accept();
        }
        if (reload == null
                ? random.nextInt(300) == 0
                : reload.getNow(Optional.empty()).isPresent()) {
            shack.station.handover().accept();
            reload = shack.station.handover().askToHalt();
        } else if (reload != null && reload.isDone()) {
            reload = null;
            require(lockedOutAt == Long.MAX_VALUE, "reloaded under the lock-out");
            require(
                    !sound("pi", "relays", "vhf-card")
                            || pins.keySet().stream().noneMatch(pin -> pin.matches("(ptt |rotor-).*") && pins.get(pin)),
                    "reloaded with a radio keyed or a motor on");
            String settle = "switches = \"vhf\", settle_ms = " + (25 + random.nextInt(20));
            shack.replace(starter -> text.replace("switches = \"vhf\"", settle));
            promises.reloaded();
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Every door but the keypad only leaves its message in the inbox, under its own name. */
    private void send(String path, String payload) {
        shack.sendBy(any(List.of("mqtt", "web", "rotctld", "gs232b")), path, payload);
    }

    private void act(String layout) {
        int roll = random.nextInt(240);
        if (roll >= 225) {
            stirAntennas();
        } else if (roll >= 200) {
            stirRules();
        } else if (roll < 110) {
            send("channel/" + any(CHANNELS), any(List.of("ON", "OFF", "OFF", "TOGGLE")));
        } else if (roll < 140) {
            send("radio/" + any(List.of("hf", "vhf")), any(List.of("{'ptt':'ON','seconds':0.4}", "OFF")));
        } else if (roll < 148) {
            send("synthesizer", any(List.of("7038", "7040", "7045", "7101", "7400")));
        } else if (roll < 156) {
            send("modem", any(List.of("{'call':'GPLX'}", "{'mode':'fec','send':'CQ'}", "ABORT", "END")));
        } else if (roll < 162) {
            send("scanner", any(List.of("START", "STOP", "STOP", "{'channel':2}")));
        } else if (roll < 165) {
            send(any(List.of("scene/pass", "all-off")), "RUN");
        } else if (roll < 177) {
            send(any(List.of("inhibit", "lockout", "bench/lockout")), random.nextInt(12) == 0 ? "ON" : "OFF");
        } else if (roll < 187) {
            actRarely();
        } else if (!shack.station.bench().radios().get("vhf").receiving() && random.nextInt(3) == 0) {
            String keys = layout.equals("keys")
                    ? String.valueOf("123456789*0#ABCD".charAt(random.nextInt(16)))
                    : String.format("*1%02d%d#", 1 + random.nextInt(13), random.nextInt(2));
            send("bench/handheld", "{'keys':'" + keys + "','hold_ms':60,'gap_ms':50}");
        }
    }

    private void stirAntennas() {
        send("channel/ground", random.nextInt(5) == 0 ? "ON" : "OFF");
        switch (random.nextInt(3)) {
            case 0 -> send("channel/" + any(AntennaPins.CHANNELS), any(List.of("ON", "OFF", "TOGGLE")));
            case 1 -> send("group/antenna", any(List.of("low", "high", "wide", "AUTO", "OFF")));
            default -> send("synthesizer", any(List.of("7010", "7039", "7040", "7250")));
        }
    }

    private void stirRules() {
        int roll = random.nextInt(10);
        if (roll < 3) {
            send("bench/sensor", "{'sensor':'temperature','value':" + any(List.of(24, 35)) + "}");
        } else if (roll < 5) {
            promises.door(random.nextBoolean());
        } else if (roll < 7) {
            send("bench/sensor", "{'sensor':'supply','value':" + (random.nextInt(4) == 0 ? 14.8 : 13.8) + "}");
        } else if (roll < 8) {
            send("all-off", "");
        } else {
            send("synthesizer", "7101");
            send("inhibit", "OFF");
        }
    }

    private void actRarely() {
        int roll = random.nextInt(8);
        if (roll == 0) {
            send("mailbox", "FORWARD");
        } else if (roll == 1) {
            badAntennaAt = random.nextInt(4) == 0 ? Math.min(badAntennaAt, nowMs) : Long.MAX_VALUE;
            send("bench/sensor", "{'sensor':'reflected','value':" + (badAntennaAt <= nowMs ? 40 : 1) + "}");
            send("sensor/reflected", "RESET");
        } else {
            send(
                    "rotator",
                    any(List.of(
                            "{'azimuth':10}",
                            "{'azimuth':300,'elevation':80}",
                            "{'move':'down'}",
                            "PARK",
                            "STOP",
                            "RESUME")));
        }
    }

    private void breakOrMend() {
        String device =
                unplugged.isEmpty() ? any(DEVICES) : unplugged.iterator().next();
        String fault = unplugged.remove(device) ? "plug" : any(List.of("unplug", "reset"));
        if (fault.equals("unplug")) {
            unplugged.add(device);
        }
        troubledTo.put(device, nowMs + (fault.equals("reset") ? 400 : REOPEN_MS));
        shack.send("bench/fault", "{'fault':'" + fault + "','device':'" + device + "'}");
    }

    /** A device that is away, or has just lost its state, moves its own pins, and no software can answer for those. */
    private boolean sound(String... devices) {
        for (String device : devices) {
            if (unplugged.contains(device) || nowMs < troubledTo.getOrDefault(device, 0L)) {
                return false;
            }
        }
        return true;
    }

    private void check(Bench.Wires wires) {
        Map<String, Boolean> before = pins;
        pins = new HashMap<>(wires.relays());
        wires.ptt().forEach((radio, keyed) -> pins.put("ptt " + radio, keyed));
        Set<String> moved = new HashSet<>(pins.keySet());
        moved.removeIf(pin -> pins.get(pin) == before.getOrDefault(pin, false));
        for (String pin : moved) {
            changedAt.put(pin, nowMs);
            closings.merge(pin, 1, Integer::sum);
        }
        checkOpposed("rotor-left", "rotor-right", moved);
        checkOpposed("rotor-right", "rotor-left", moved);
        checkOpposed("rotor-up", "rotor-down", moved);
        checkOpposed("rotor-down", "rotor-up", moved);
        if (sound("relays")) {
            checkRelays(moved);
        }
        if (sound("bcd", "pi")) {
            require(wires.bcd().equals(bcd) || !pins.get("ptt hf"), "retuned under power");
            require(!pins.get("ptt hf") || !wires.bcd().equals("7400"), "keyed out of band");
            require(!pins.get("ptt hf") || heldMs("ptt hf") <= 8000 + REACT_MS, "keyed past the time-out");
        }
        if (sound("pi", "meters") && nowMs - GUARD_MS > badAntennaAt) {
            require(!pins.get("ptt hf") || heldMs("ptt hf") <= GUARD_MS, "keyed into a bad antenna");
        }
        bcd = wires.bcd();
        long khz = sound("bcd") ? Long.parseLong(bcd) : 0;
        programs.check(shack.events, pins.get("ptt hf"), khz, sound("pi"), nowMs);
        antennas.check(pins, pins.get("ptt hf"), khz, sound("pi", AntennaPins.DEVICE), nowMs);
        promises.check(shack.events, pins.get(UnattendedPromises.KEPT), sound("relays"), bcd, nowMs);
        checkLatches(moved);
        lately.addAll(shack.events);
        lately.subList(0, Math.max(0, lately.size() - 25)).clear();
        shack.events.clear();
    }

    private void checkOpposed(String one, String other, Set<String> moved) {
        require(!(pins.get(one) && pins.get(other)), one + " closed with " + other);
        require(!(pins.get(one) && moved.contains(one)) || heldMs(other) >= 490, one + " closed in the dead time");
        // A run can end and the next be ordered between two looks at the pins.
        if (moved.contains(one) || shack.events.stream().anyMatch(event -> ends(event, one))) {
            runsSince.put(one, nowMs);
        }
        require(
                !sound("relays") || !pins.get(one) || nowMs - runsSince.get(one) <= 2000 + REACT_MS,
                one + " on for too long");
    }

    private static boolean ends(Event event, String channel) {
        return event.get("type").equals("channel-dropped")
                ? event.get("channel").equals(channel)
                : event.get("command").startsWith("channel " + channel + " ")
                        && event.get("state").equals("OFF");
    }

    private void checkRelays(Set<String> moved) {
        for (String polarity : List.of("polarity-2m", "polarity-70cm")) {
            require(
                    !moved.contains(polarity)
                            || (!pins.get("ptt vhf") && heldMs("ptt vhf") >= 20)
                            || !sound("vhf-card"),
                    polarity + " moved under power");
            require(
                    !(moved.contains("ptt vhf") && pins.get("ptt vhf")) || heldMs(polarity) >= 20,
                    "keyed as " + polarity + " moved");
        }
        require(!(pins.get("frequency-up") && pins.get("ptt hf")) || !sound("pi"), "stepped under power");
        require(!pins.get("spare-6") || !pins.get("preamps"), "the relay is over with the preamplifier on");
        require(
                !pins.get("spare-9") || (pins.get("spare-6") && heldMs("spare-6") >= 40),
                "the amplifier is ahead of the relay");
        require(
                !pins.get("ptt vhf") || (pins.get("spare-9") && heldMs("spare-9") >= 50) || !sound("vhf-card"),
                "PTT is ahead of the amplifier");
    }

    private void checkLatches(Set<String> moved) {
        inhibitedAt = onSince("inhibit", inhibitedAt);
        lockedOutAt = onSince("lockout", lockedOutAt);
        handheldAt = shack.events("dtmf", "key").isEmpty() ? handheldAt : nowMs;
        if (nowMs - REACT_MS > inhibitedAt && sound("pi", "vhf-card")) {
            require(!pins.get("ptt hf") && !pins.get("ptt vhf"), "keyed under the inhibit");
        }
        if (nowMs - REACT_MS > lockedOutAt
                && handheldAt < lockedOutAt
                && sound("relays", "pi", "vhf-card", AntennaPins.DEVICE)) {
            require(moved.stream().noneMatch(pins::get), moved + " closed under the lock-out");
        }
    }

    /** Just after a reload nothing is published, and the latch must be as it was. */
    private long onSince(String latch, long sinceMs) {
        String state = shack.state(latch);
        return state.equals("null") ? sinceMs : state.contains("'ON'") ? Math.min(sinceMs, nowMs) : Long.MAX_VALUE;
    }

    private long heldMs(String pin) {
        return nowMs - changedAt.getOrDefault(pin, -10_000L);
    }

    private void require(boolean held, String breach) {
        if (!held) {
            throw new AssertionError(
                    breach + " at " + nowMs + " ms, with " + pins + ", after " + lately + shack.events);
        }
    }
}
