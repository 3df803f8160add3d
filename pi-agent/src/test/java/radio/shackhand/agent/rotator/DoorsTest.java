package radio.shackhand.agent.rotator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Conversation;
import radio.shackhand.agent.io.LineProtocol;
import radio.shackhand.agent.io.TcpDoor;
import radio.shackhand.controllers.rotator.Plane;
import radio.shackhand.controllers.rotator.Span;

class DoorsTest {
    private static final class Desk implements RotatorSession {
        final List<String> orders = new CopyOnWriteArrayList<>();
        final Map<Plane, Span> limits =
                new EnumMap<>(Map.of(Plane.AZIMUTH, new Span(0, 450), Plane.ELEVATION, new Span(0, 180)));
        Outcome outcome = Outcome.DONE;

        @Nullable
        Double azimuth = 370.44;

        @Override
        public Outcome order(Map<String, ?> fields) {
            orders.add(new TreeMap<>(fields).toString());
            return outcome;
        }

        @Override
        public @Nullable Span limits(Plane plane) {
            return limits.get(plane);
        }

        @Override
        public @Nullable Double angle(Plane plane) {
            return plane == Plane.AZIMUTH ? azimuth : Double.valueOf(5.5);
        }
    }

    private final Desk desk = new Desk();
    private final List<Optional<String>> faults = new CopyOnWriteArrayList<>();
    private long nanos;

    /** A second passes whenever it is asked, so that nothing is slowed. */
    private final Clock racing = () -> nanos += 1_000_000_000;

    private LineProtocol dialect(String name) {
        return name.equals("rotctld") ? new Rotctld(desk) : new Gs232(desk, name.equals("b"));
    }

    /** The replies, with / for a line feed, < for a carriage return and $ for hanging up. */
    private String say(String dialect, String sent) throws IOException {
        var replies = new StringBuilder();
        var conversation = new Conversation(
                dialect(dialect), reply -> replies.append(new String(reply, StandardCharsets.ISO_8859_1)), racing);
        boolean open = true;
        for (byte one : sent.getBytes(StandardCharsets.ISO_8859_1)) {
            open = open && conversation.hear(new byte[] {one}, 1);
        }
        return replies.toString().replace('\n', '/').replace('\r', '<') + (open ? "" : "$");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rotctld|p|370.44/5.50/|",
                "rotctld|+\\get_pos|get_pos:/Azimuth: 370.44/Elevation: 5.50/RPRT 0/|",
                "rotctld|;p|get_pos:;Azimuth: 370.44;Elevation: 5.50;RPRT 0/|",
                "rotctld|P 10,5 20|RPRT 0/|{azimuth=10.5, elevation=20.0}",
                "rotctld|P -170.00  -0.00|RPRT 0/|{azimuth=-170.0, elevation=0.0}",
                "rotctld|+P 10 20|set_pos: 10 20/RPRT 0/|{azimuth=10.0, elevation=20.0}",
                "rotctld|set_pos 1e-05 .5|RPRT 0/|{azimuth=0.0, elevation=0.5}",
                "rotctld|P 10|RPRT -1/|",
                "rotctld|P 10,5,20|RPRT -1/|",
                "rotctld|P nan 0|RPRT -1/|",
                "rotctld|M 8 -1|RPRT 0/|{move=left}",
                "rotctld|\\move CW 50|RPRT 0/|{move=right}",
                "rotctld|M 3 50|RPRT -1/|",
                "rotctld|S|RPRT 0/|{action=STOP}",
                "rotctld|K|RPRT 0/|{action=PARK}",
                "rotctld|_|Shackhand/|",
                "rotctld|\\dump_caps|RPRT -4/|",
                "rotctld|q|$|",
                "rotctld|POST / HTTP/1.1|$|",
                "rotctld|\\dump_state|1/1/min_az=0.000000/max_az=450.000000/min_el=0.000000/max_el=180.000000/south_zero=0/rot_type=AzEl/done/|",
                "a|C2|+0370+0006</|",
                "a|B|+0006</|",
                "b|c2|AZ=370  EL=006</|",
                "b|C|AZ=370</|",
                "b|W010 020|<|{azimuth=10.0, elevation=20.0}",
                "a|M400|<|{azimuth=400}",
                "a|E|<|{action=STOP, axis=elevation}",
                "a|U|<|{move=up}",
                "a|X4|<|",
                "a|W010|?></|",
                "a|M010 020 030|?></|"
            })
    void eachRequestGetsItsReply(String dialect, String request, String reply, @Nullable String order)
            throws IOException {
        assertThat(say(dialect, request + "\r\n")).isEqualTo(reply);
        assertThat(desk.orders).isEqualTo(order == null ? List.of() : List.of(order));
    }

    @ParameterizedTest
    @CsvSource({"OUT_OF_RANGE, -1", "REFUSED, -9", "NO_ANSWER, -5", "UNCONFIRMED, -6"})
    void aRefusalIsAnError(RotatorSession.Outcome outcome, int code) throws IOException {
        desk.outcome = outcome;
        desk.azimuth = null;
        assertThat(say("rotctld", "P 1 2\np\n")).isEqualTo("RPRT " + code + "/RPRT -6/");
        assertThat(say("a", "M100\rC2\r")).isEqualTo("?></?></");
    }

    @Test
    void aRotatorWithItsStopAtSouthAndNoElevationTakesAnyBearing() throws IOException {
        desk.limits.put(Plane.AZIMUTH, new Span(-180, 180));
        desk.limits.remove(Plane.ELEVATION);
        desk.azimuth = -90.0;
        assertThat(say("rotctld", "\\dump_state\nP 270 45\n"))
                .contains("min_az=-180.0", "max_az=360.0", "rot_type=Az/");
        assertThat(desk.orders).containsExactly("{azimuth=270.0}");
        assertThat(say("b", "C\r")).isEqualTo("AZ=270</");
    }

    @Test
    void noPartOfALongLineIsObeyed() throws IOException {
        assertThat(say("rotctld", "P 1 2" + " ".repeat(200) + "S\n_\n")).isEqualTo("RPRT -1/Shackhand/");
        assertThat(desk.orders).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rotctld", "a", "b"})
    void anyLineGetsOneWellFormedReply(String name) {
        var random = new Random(name.hashCode());
        List<String> parts = List.of(
                "P", "p", "W", "M", "C2", "+", ";", "\\", "set_pos", " ", " ", "-", ",", ".", "1", "20", "999999", "e",
                "\u0085", "\u00ff", "\0", "%s");
        for (int i = 0; i < 5000; i++) {
            String line = random.ints(random.nextInt(1, 7), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            assertThat(dialect(name).answer(line))
                    .as(line)
                    .matches("([ -~]*\n)*RPRT -?\\d\n|[ -~]*RPRT -?\\d\n|370.44\n5.50\n|\r|[ -~]+\r\n");
        }
        assertThat(desk.orders).isNotEmpty();
    }

    private TcpDoor door(int port, boolean movable) {
        return new TcpDoor(
                "rotctld",
                new TcpDoor.Settings("127.0.0.1", port, movable, RotatorDoors.MOST_CLIENTS, false),
                who -> dialect("rotctld"),
                faults::add,
                Clock.SYSTEM);
    }

    @Test
    void aTakenPortIsAFaultUnlessItMayMove() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            TcpDoor fixed = door(taken.getLocalPort(), false);
            fixed.open();
            assertThat(faults.get(0).orElseThrow()).contains("cannot serve rotctld", "choose another");
            TcpDoor movable = door(taken.getLocalPort(), true);
            movable.open();
            assertThat(movable.address()).startsWith("127.0.0.1:").doesNotEndWith(":" + taken.getLocalPort());
            movable.stop();
        }
    }

    @Test
    void oneClientTooManyTakesTheQuietestsPlace() throws IOException {
        TcpDoor door = door(0, false);
        door.open();
        List<Socket> clients = new ArrayList<>();
        try {
            for (int i = 0; i <= RotatorDoors.MOST_CLIENTS; i++) {
                var client =
                        new Socket("127.0.0.1", Integer.parseInt(door.address().replaceAll(".*:", "")));
                client.setSoTimeout(20_000);
                clients.add(client);
                door.service();
            }
            assertThat(clients.get(0).getInputStream().read()).isEqualTo(-1);
            Socket last = clients.get(RotatorDoors.MOST_CLIENTS);
            last.getOutputStream().write("_\nq\n".getBytes(StandardCharsets.US_ASCII));
            assertThat(last.getInputStream()).hasContent("Shackhand\n");
        } finally {
            door.stop();
            for (Socket client : clients) {
                client.close();
            }
        }
    }

    @Test
    void aClientThatSendsNoLineEndsIsAnsweredAndItsLastCommandObeyed() throws IOException {
        TcpDoor door = door(0, false);
        door.open();
        try (var client =
                new Socket("127.0.0.1", Integer.parseInt(door.address().replaceAll(".*:", "")))) {
            client.setSoTimeout(20_000);
            door.service();
            for (String[] turn :
                    new String[][] {{"p", "370.44\n5.50\n"}, {"P  180.00   45.00", "RPRT 0\n"}, {"\nS", "RPRT 0\n"}}) {
                client.getOutputStream().write(turn[0].getBytes(StandardCharsets.US_ASCII));
                assertThat(client.getInputStream().readNBytes(turn[1].length()))
                        .asString()
                        .isEqualTo(turn[1]);
            }
            client.getOutputStream().write("P 10 20".getBytes(StandardCharsets.US_ASCII));
            client.shutdownOutput();
            assertThat(client.getInputStream()).hasContent("RPRT 0\n");
            assertThat(desk.orders)
                    .containsExactly(
                            "{azimuth=180.0, elevation=45.0}", "{action=STOP}", "{azimuth=10.0, elevation=20.0}");
        } finally {
            door.stop();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"P", "P 180.00", "P 180.00 4", "P 180.00 45.", "M 8 5", "pa", "R"})
    void whatMayBeHalfACommandWaitsForItsEnd(String start) {
        assertThat(dialect("rotctld").standsAlone(start)).isFalse();
    }
}
