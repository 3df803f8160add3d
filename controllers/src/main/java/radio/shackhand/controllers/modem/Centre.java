package radio.shackhand.controllers.modem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;

/** The audio frequency on which the modem sends, calls and answers. The FEC receiver finds its own. */
public final class Centre implements Controller {
    /**
     * The published state.
     *
     * @param usualHz where callers expect the station; null unless a command has moved it from there
     * @param heardHz the centre of the last signal copied; null until it has ended
     */
    public record State(@Nullable Integer usualHz, @Nullable Integer heardHz, int audioHz) {
        public State(int audioHz) {
            this(null, null, audioHz);
        }
    }

    private record Interlock(BooleanSupplier holds, String reason) {}

    private static final String KEY = "audio_hz";
    private static final int LOWEST_HZ = 400;
    private static final int HIGHEST_HZ = 2900;

    private final IntSupplier present;
    private final IntConsumer tuner;
    private final int usualHz;
    private final transient List<Interlock> interlocks = new ArrayList<>();
    private transient Supplier<Optional<Integer>> heardHz = Optional::empty;

    /** Where the last command put it, and where it was before the first. */
    private transient int movedToHz;

    private transient int movedFromHz;

    /** The scanner moves it too, so the state is always read from {@code present}. */
    public Centre(IntSupplier present, IntConsumer tuner) {
        this.present = present;
        this.tuner = tuner;
        usualHz = present.getAsInt();
    }

    public void refuseWhile(BooleanSupplier holds, String reason) {
        interlocks.add(new Interlock(holds, reason));
    }

    @ApiStatus.Internal
    public void showHeard(Supplier<Optional<Integer>> hz) {
        heardHz = hz;
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("modem/centre", this::state, this::parse));
    }

    private State state() {
        return new State(moved() ? movedFromHz : null, heardHz.get().orElse(null), present.getAsInt());
    }

    private boolean moved() {
        return movedToHz == present.getAsInt() && movedToHz != movedFromHz;
    }

    @Override
    public void tick(long nowMs) {
        // Wherever the scanner has put it since, callers are expected.
        movedToHz = moved() ? movedToHz : 0;
    }

    /** Back to where callers expect the station. */
    @Override
    public void allOff(long nowMs) {
        movedToHz = 0;
        tuner.accept(usualHz);
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs(KEY);
        payload.allowOnly(KEY);
        int hz = payload.whole(KEY, LOWEST_HZ, HIGHEST_HZ);
        return SimpleCommand.of("move the modem's centre to " + hz + " Hz", nowMs -> {
            for (Interlock interlock : interlocks) {
                if (interlock.holds().getAsBoolean()) {
                    throw new Refusal(Code.BUSY, interlock.reason());
                }
            }
            movedFromHz = moved() ? movedFromHz : present.getAsInt();
            movedToHz = hz;
            tuner.accept(hz);
        });
    }
}
