package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.mqtt.MqttDoor;
import radio.shackhand.agent.service.RunMarker;
import radio.shackhand.agent.service.Seat;
import radio.shackhand.controllers.Event;

/** Keeps an agent running as the process's one job, and stops it on every way out that runs code. */
final class Foreground {
    private final Seat seat;
    private final RunMarker marker;
    private final Runnable tidyUp;
    private final CountDownLatch crashed = new CountDownLatch(1);
    private volatile @Nullable Supplier<String> failure;

    /** {@code tidyUp} runs once the agent has stopped. */
    Foreground(Seat seat, @Nullable Path data, Runnable tidyUp) {
        marker = new RunMarker(data);
        this.tidyUp = tidyUp;
        this.seat = seat;
    }

    /** Makes the data folder. Returns why it cannot be used, or null if it can. */
    static @Nullable String prepare(Path data) {
        try {
            return Files.isWritable(Files.createDirectories(data)) ? null : cannotUse(data);
        } catch (IOException e) {
            return cannotUse(data);
        }
    }

    private static String cannotUse(Path data) {
        return data + " cannot be the data folder; name a folder that this user may write to";
    }

    void start(PrintWriter out) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::shutDown, "shutdown"));
        // A station with a dead thread is in an unknown state: stop it safely, and let its supervisor start it afresh.
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            if (!MqttDoor.survives(thread, e) && !seat.absorbs(e)) {
                failure = () -> Main.internalError(e);
                crashed.countDown();
            }
        });
        Agent agent = seat.agent().orElseThrow();
        agent.emit(marker.started());
        agent.start();
        out.println("ready: " + agent.addresses());
        out.flush();
    }

    /** Ends the process as a crash would, after a moment in which a client can be told why. */
    void giveUp(String why) {
        failure = () -> why;
        CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(crashed::countDown);
    }

    /** Returns only if the agent has crashed; a signal ends the process from the shutdown hook. */
    int await() throws InterruptedException {
        crashed.await();
        return Main.FAILED;
    }

    private void shutDown() {
        List<String> unconfirmed = seat.close(List.of(Event.of("stopped").with("clean", failure == null)));
        Supplier<String> cause = failure;
        Thread farewell = new Thread(() -> {
            if (cause == null) {
                marker.stoppedCleanly();
            } else {
                Logger.error("{}", cause.get());
            }
            unconfirmed.forEach(
                    device -> Logger.error("{} did not confirm that its outputs are off; check them", device));
            tidyUp.run();
        });
        // On a thread of its own, since a log that nobody reads blocks for ever.
        farewell.start();
        try {
            farewell.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Being told to stop is no failure, though the JVM would report it as one.
        Runtime.getRuntime().halt(cause == null && unconfirmed.isEmpty() ? 0 : Main.FAILED);
    }
}
