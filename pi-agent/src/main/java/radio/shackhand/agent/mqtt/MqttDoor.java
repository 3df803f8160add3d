package radio.shackhand.agent.mqtt;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import radio.shackhand.agent.io.Backoff;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.json.CommandText;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Carries state and events to the broker and commands from it, and reconnects for as long as it takes. */
public final class MqttDoor extends NamedWorker {
    private static final String SOURCE = "mqtt";
    private static final int TRUST_MS = 5000;

    private final String name;
    private final BrokerSource broker;
    private final Station station;
    private final @Nullable HomeAssistant homeAssistant;
    private final MqttOutbox outbox = new MqttOutbox(Clock.SYSTEM, bell);
    private final BrokerWatch watch = new BrokerWatch(Clock.SYSTEM);
    private final StaleTopics staleTopics;
    private final Backoff backoff = new Backoff();
    private final CountDownLatch tried = new CountDownLatch(1);
    private final CountDownLatch connected = new CountDownLatch(1);
    private @Nullable Connection connection;
    private MqttOutbox.@Nullable Message sending;

    public MqttDoor(String name, BrokerSource broker, Station station, Outlet outlet) {
        super(SOURCE);
        this.name = name;
        this.broker = broker;
        this.station = station;
        String prefix = broker.discoveryPrefix();
        homeAssistant = prefix == null ? null : new HomeAssistant(new Discovery(name, prefix, station.endpoints()));
        staleTopics = new StaleTopics(name, station.endpoints(), prefix);
        outlet.watch(outbox);
    }

    public static String prefix(String station) {
        return "shackhand/" + station + "/";
    }

    /** Paho's threads can trip over their own client as it closes. That costs a connection at most, and another is made. */
    public static boolean survives(Thread thread, Throwable uncaught) {
        return thread.getName().startsWith("MQTT ") && uncaught instanceof RuntimeException;
    }

    @Override
    public long service() {
        try {
            if (connection == null && backoff.waitMs(Clock.SYSTEM.ms()) == 0) {
                connect();
            }
            if (connection != null && homeAssistant != null && homeAssistant.due(Clock.SYSTEM.ms())) {
                describe(connection, homeAssistant);
                outbox.repeatStates();
            }
            if (connection != null) {
                clearStaleTopics(connection);
                drain(connection);
            }
        } catch (IOException | MqttException e) {
            if (e.getCause() instanceof ConnectException) {
                watch.absent();
            }
            drop();
            backoff.failed(Clock.SYSTEM.ms());
            station.doorFault(SOURCE, Optional.of("no broker at " + broker.address() + ": " + explain(e)));
        }
        tried.countDown();
        return connection == null ? backoff.waitMs(Clock.SYSTEM.ms()) : watch.waitMs();
    }

    private void connect() throws IOException, MqttException {
        Connection fresh = new Connection(broker, broker.reach(), name, new Incoming());
        connection = fresh;
        watch.connecting();
        fresh.open(broker.outlivesStation() ? staleTopics.filters() : List.of());
        watch.answered();
        station.doorFault(SOURCE, Optional.empty());
        if (homeAssistant != null) {
            // Before the retained copy is replaced, since that is the only record of what has been dropped.
            fresh.listenTo(homeAssistant.subscriptions());
            describe(fresh, homeAssistant);
        }
        clearStaleTopics(fresh);
        for (MqttOutbox.Message state : outbox.connected()) {
            probe(fresh);
            fresh.awaitRoom();
            fresh.send(state);
        }
        awaitTrust(fresh);
        // Last, so that whoever sees "online" can trust the rest.
        fresh.announce("online", 10_000);
        connected.countDown();
    }

    /** Whoever sees "online" may send a command at once, and a slow start must not have that taken for an old one. */
    private void awaitTrust(Connection open) throws MqttException {
        for (long byMs = Clock.SYSTEM.ms() + TRUST_MS; !watch.trustedForAWhile() && Clock.SYSTEM.ms() < byMs; ) {
            probe(open);
            bell.await(10);
        }
    }

    private void clearStaleTopics(Connection open) throws MqttException {
        for (String topic : staleTopics.take()) {
            probe(open);
            open.retain(topic, new byte[0]);
        }
    }

    private void probe(Connection open) throws MqttException {
        if (watch.startProbe()) {
            open.probe(watch::answered);
        }
    }

    private static void describe(Connection open, HomeAssistant listener) throws MqttException {
        for (byte[] message : listener.messages()) {
            open.retain(listener.configTopic(), message);
        }
    }

    private void drain(Connection open) throws MqttException {
        if (!open.isOpen()) {
            throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
        }
        probe(open);
        for (open.awaitRoom(); (sending = outbox.next()) != null; open.awaitRoom()) {
            open.send(sending);
            sending = null;
            probe(open);
        }
    }

    private void drop() {
        Deque<MqttOutbox.Message> unconfirmed = connection == null ? new ArrayDeque<>() : connection.close(false);
        if (sending != null) {
            unconfirmed.addLast(sending);
        }
        outbox.disconnected(unconfirmed);
        connection = null;
        sending = null;
    }

    static String explain(Exception e) {
        if (!(e instanceof MqttException failure)) {
            return String.valueOf(e.getMessage());
        }
        if (failure.getCause() instanceof UnknownHostException) {
            return "its name does not resolve; check the spelling, or give its address";
        }
        if (failure.getCause() instanceof SSLException tls) {
            return "TLS failed (" + tls.getMessage() + "); check ca_file, the host's name and the clock";
        }
        return switch (failure.getReasonCode()) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "it refused the login; check username and password";
            case MqttException.REASON_CODE_SUBSCRIBE_FAILED -> "it refused the subscription; check its access list";
            case MqttException.REASON_CODE_CONNECTION_LOST ->
                "the connection was lost; if that repeats, look for a second station with this name";
            default ->
                (failure.getCause() == null ? failure : failure.getCause()).getMessage()
                        + "; check that it runs and can be reached";
        };
    }

    /** Waits for the first try at the broker to end, either way. */
    public boolean awaitFirstTry(long ms) throws InterruptedException {
        return tried.await(ms, TimeUnit.MILLISECONDS);
    }

    boolean tried() {
        return tried.getCount() == 0;
    }

    /** A broker that does not answer holds it up for many seconds. */
    @Override
    public boolean mayLinger() {
        return true;
    }

    public void awaitConnected() throws InterruptedException {
        connected.await();
    }

    @Override
    public void stop() {
        if (connection != null) {
            boolean announced = false;
            try {
                drain(connection);
                connection.announce("offline", 1000);
                announced = true;
            } catch (MqttException e) {
                Logger.debug("the will must say that the station is offline: {}", e.getMessage());
            }
            connection.close(announced);
        }
        broker.close();
    }

    private final class Incoming implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            if (homeAssistant != null && homeAssistant.heard(topic, message.getPayload(), message.isRetained())) {
                bell.ring();
                return;
            }
            if (!topic.endsWith("/set")) {
                if (message.isRetained()) {
                    staleTopics.heard(topic, message.getPayload());
                    bell.ring();
                }
                return;
            }
            String path = topic.substring(Math.min(topic.length(), prefix(name).length()))
                    .replaceFirst("/set$", "");
            // MQTT does not say who published.
            Origin origin = new Origin(SOURCE, "unknown");
            CommandText text = CommandText.of(message.getPayload());
            if (message.isRetained()) {
                String shown = topic.substring(0, Math.min(topic.length(), 120));
                var retained = new Refusal(
                        Code.STALE,
                        "a command is retained on " + shown
                                + ", and was ignored; clear it by publishing an empty retained message there");
                station.inbox().refuse(origin, path, retained);
                station.inbox().answer(path, text, Optional.of(retained));
            } else {
                station.inbox().attempt(origin, path, text, watch.stale(), outcome -> {});
            }
        }

        @Override
        public void connectionLost(Throwable cause) {
            bell.ring();
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {
            // The connection watches its own tokens.
        }
    }
}
