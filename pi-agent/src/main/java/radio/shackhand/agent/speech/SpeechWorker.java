package radio.shackhand.agent.speech;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Makes one phrase at a time, and keeps those that were wanted most lately. Its lock is never held over I/O. */
final class SpeechWorker extends NamedWorker {
    /** Made at the start, and again and again while the program fails, so that the fault is true without a command. */
    static final String TRIAL = "all off";

    static final int RETRY_MS = 30_000;

    /** 2 MB, which is just over a minute: twice the longest transmission. */
    static final int MOST_SAMPLES = 1 << 20;

    private static final int MOST_ORDERS = 16;

    private final List<String> command;
    private final Clock clock;
    private final Consumer<Optional<String>> outcome;
    private final Map<String, short[]> made = new LinkedHashMap<>(16, 0.75f, true);

    /** The first is being made. */
    private final Deque<String> orders = new ArrayDeque<>();

    private int samples;
    private @Nullable String trouble;
    private @Nullable Engine engine;
    private long trialMs = Long.MIN_VALUE;

    /** {@code outcome} is told how each run ended: with a fault's message, or with none. */
    SpeechWorker(List<String> command, Clock clock, Consumer<Optional<String>> outcome) {
        super("speech");
        this.command = command;
        this.clock = clock;
        this.outcome = outcome;
    }

    synchronized void order(String words) {
        if (made.get(words) == null && !orders.contains(words) && orders.size() < MOST_ORDERS) {
            orders.add(words);
            bell.ring();
        }
    }

    /** Empty while it is on its way. A program that failed last time is not waited for. */
    synchronized Optional<short[]> sound(String words) throws Refusal {
        short[] sound = made.get(words);
        if (sound == null && (trouble != null || !orders.contains(words))) {
            throw new Refusal(Code.DEVICE_LOST, "its speech could not be made");
        }
        return Optional.ofNullable(sound);
    }

    @Override
    public long service() {
        String words = next();
        if (words == null) {
            return Math.min(RETRY_MS, trialMs - clock.ms());
        }
        try {
            if (engine == null) {
                engine = new Engine(command, words, clock.ms());
            }
            engine.poll(clock.ms()).ifPresent(sound -> {
                keep(words, sound);
                finish(null);
            });
        } catch (IOException e) {
            finish("the station cannot speak, so tones answer: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private synchronized @Nullable String next() {
        if (orders.isEmpty() && clock.ms() >= trialMs) {
            orders.add(TRIAL);
        }
        return orders.peek();
    }

    private synchronized void keep(String words, short[] sound) {
        short[] before = made.put(words, sound);
        samples += sound.length - (before == null ? 0 : before.length);
        for (Iterator<short[]> oldest = made.values().iterator(); samples > MOST_SAMPLES; oldest.remove()) {
            samples -= oldest.next().length;
        }
    }

    private void finish(@Nullable String failure) {
        stop();
        trialMs = failure == null ? Long.MAX_VALUE / 2 : clock.ms() + RETRY_MS;
        synchronized (this) {
            orders.remove();
            trouble = failure;
        }
        outcome.accept(Optional.ofNullable(failure));
    }

    @Override
    public void stop() {
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }

    @Override
    public boolean mayLinger() {
        return true;
    }
}
