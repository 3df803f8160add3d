package radio.shackhand.agent.mqtt;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.logging.Level;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import radio.shackhand.agent.config.StationConfig.Login;
import radio.shackhand.agent.json.Json;

/** One connection to the broker, never reused: a new one starts clean, so no command sent meanwhile is delivered. */
final class Connection {
    private record InFlight(MqttOutbox.Message message, IMqttToken token, int bytes) {}

    private static final int WINDOW = 64;
    private static final int WINDOW_BYTES = 64 << 10;

    /** Paho counts a message as in flight until its callback thread has seen the acknowledgement, and a flood delays that. */
    private static final int PAHO_WINDOW = 16_384;

    private static final int TIME_OUT_SECONDS = 8;

    /** A broker that vanishes without a word is noticed within two of these. */
    private static final int KEEP_ALIVE_SECONDS = 10;

    private static final int SUBSCRIPTION_REFUSED = 0x80;

    /** Paho logs by itself to standard error, what we report as a fault. Held here, since the level goes with the object. */
    private static final java.util.logging.Logger PAHO = java.util.logging.Logger.getLogger("org.eclipse.paho");

    private final BrokerSource broker;
    private final String prefix;
    private final MqttAsyncClient client;
    private final MqttConnectOptions options;
    private final Deque<InFlight> inFlight = new ArrayDeque<>();
    private int inFlightBytes;

    Connection(BrokerSource broker, URI address, String station, MqttCallback callback) throws MqttException {
        this.broker = broker;
        prefix = MqttDoor.prefix(station);
        client = client("shackhand-" + station);
        client.setCallback(callback);
        options = options(address, broker.caFile(), broker.login());
        options.setWill(prefix + "status", "offline".getBytes(StandardCharsets.UTF_8), 1, true);
    }

    /** Paho refuses some names that resolve, so it is told a dummy address and {@link BrokerSockets} the real one. */
    static MqttAsyncClient client(String id) throws MqttException {
        PAHO.setLevel(Level.OFF);
        return new MqttAsyncClient("tcp://127.0.0.1:1", id, new MemoryPersistence());
    }

    static MqttConnectOptions options(URI address, @Nullable Path caFile, @Nullable Login login) {
        var options = new MqttConnectOptions();
        options.setSocketFactory(new BrokerSockets(address, caFile));
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(true);
        options.setConnectionTimeout(TIME_OUT_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(PAHO_WINDOW);
        if (login != null) {
            options.setUserName(login.username());
            options.setPassword(login.password().toCharArray());
        }
        return options;
    }

    /**
     * First has the broker send what it retains on {@code leftovers}. That ends before commands are subscribed to, since
     * {@code alert/+} also matches {@code alert/set}, and a broker may deliver once for each subscription.
     */
    void open(List<String> leftovers) throws MqttException {
        client.connect(options).waitForCompletion(TIME_OUT_SECONDS * 1000L);
        broker.awaitSession(client.getClientId());
        if (!leftovers.isEmpty()) {
            fetchRetained(leftovers);
        }
        IMqttToken subscribed = client.subscribe(
                new String[] {prefix + "+/set", prefix + "+/+/set", prefix + "+/+/+/set"}, new int[] {1, 1, 1});
        subscribed.waitForCompletion(TIME_OUT_SECONDS * 1000L);
        for (int granted : subscribed.getGrantedQos()) {
            if (granted == SUBSCRIPTION_REFUSED) {
                throw new MqttException(SUBSCRIPTION_REFUSED);
            }
        }
    }

    /** Subscribes to topics that the station can do without, so the broker may refuse them. */
    void listenTo(List<String> topics) throws MqttException {
        client.subscribe(topics.toArray(String[]::new), new int[topics.size()])
                .waitForCompletion(TIME_OUT_SECONDS * 1000L);
    }

    /** Has the broker send what it retains on those topics, and then nothing more of them. */
    private void fetchRetained(List<String> filters) throws MqttException {
        listenTo(filters);
        client.unsubscribe(filters.toArray(String[]::new)).waitForCompletion(TIME_OUT_SECONDS * 1000L);
    }

    /** Makes a round trip that no other client sees and no access list forbids, by leaving a topic that it never joined. */
    void probe(Runnable answered) throws MqttException {
        client.unsubscribe(prefix + "status", null, new IMqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
                answered.run();
            }

            @Override
            public void onFailure(IMqttToken token, Throwable cause) {
                // The connection has gone, and the next one probes afresh.
            }
        });
    }

    /** Publishes to a topic that is given in full, and waits for the broker. */
    void retain(String topic, byte[] payload) throws MqttException {
        client.publish(topic, payload, 1, true).waitForCompletion(2000L * KEEP_ALIVE_SECONDS);
    }

    boolean isOpen() {
        return client.isConnected();
    }

    /** Waits until the broker has acknowledged enough for another message to be sent. */
    void awaitRoom() throws MqttException {
        while (!inFlight.isEmpty()
                && (inFlight.size() >= WINDOW
                        || inFlightBytes >= WINDOW_BYTES
                        || inFlight.getFirst().token().isComplete())) {
            inFlight.getFirst().token().waitForCompletion(2000L * KEEP_ALIVE_SECONDS);
            inFlightBytes -= inFlight.removeFirst().bytes();
        }
    }

    void send(MqttOutbox.Message message) throws MqttException {
        byte[] payload = Json.write(message.body());
        inFlight.addLast(new InFlight(
                message, client.publish(prefix + message.path(), payload, 1, message.retained()), payload.length));
        inFlightBytes += payload.length;
    }

    void announce(String status, long timeOutMs) throws MqttException {
        client.publish(prefix + "status", status.getBytes(StandardCharsets.UTF_8), 1, true)
                .waitForCompletion(timeOutMs);
    }

    /** Returns what the broker never acknowledged. Unless {@code politely}, the broker publishes the will. */
    Deque<MqttOutbox.Message> close(boolean politely) {
        Deque<MqttOutbox.Message> unconfirmed = new ArrayDeque<>();
        for (InFlight sent : inFlight) {
            if (!sent.token().isComplete() || sent.token().getException() != null) {
                unconfirmed.addLast(sent.message());
            }
        }
        dispose(client, politely);
        return unconfirmed;
    }

    static void dispose(MqttAsyncClient client, boolean politely) {
        try {
            client.disconnectForcibly(1, politely ? 200 : 1, politely);
        } catch (MqttException e) {
            Logger.debug("the MQTT client did not disconnect: {}", e.getMessage());
        }
        try {
            client.close(true);
        } catch (MqttException e) {
            Logger.debug("the MQTT client did not close: {}", e.getMessage());
        }
    }
}
