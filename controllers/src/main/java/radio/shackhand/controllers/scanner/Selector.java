package radio.shackhand.controllers.scanner;

import java.util.List;
import java.util.Optional;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A radio whose channels are chosen by wires: the channel's number less one, in binary. */
public final class Selector implements Dial, Snapshot.Part {
    private final List<Output> lines;
    private final List<Spot> spots;
    private final Transmitter transmitter;
    private long dialHz;

    /** {@code lines} starts with the lowest bit. */
    public Selector(List<Output> lines, List<Spot> spots, Transmitter transmitter) {
        this.lines = List.copyOf(lines);
        this.spots = List.copyOf(spots);
        this.transmitter = transmitter;
        select(spots.get(0));
        transmitter.inhibitWhen(Transmitter.Inhibit.coded(() -> settled()
                ? Optional.empty()
                : Optional.of(new Refusal(
                        lines.stream().allMatch(Output::available) ? Code.BUSY : Code.DEVICE_LOST,
                        "its channel selector is not set"))));
    }

    @Override
    public long frequencyHz() {
        return dialHz;
    }

    @Override
    public boolean fine() {
        return true;
    }

    @Override
    public boolean settled() {
        return lines.stream().allMatch(line -> line.available() && line.settled());
    }

    @Override
    public void tuneHz(long hz, long nowMs) throws Refusal {
        Spot spot = spots.stream()
                .filter(candidate -> candidate.dialHz() == hz)
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Code.NOT_CONFIGURED,
                        transmitter.name() + " has only the scanner's channels; choose one by its number"));
        if (hz != dialHz && transmitter.live()) {
            throw new Refusal(Code.BUSY, transmitter.name() + " is transmitting; unkey it before tuning");
        }
        select(spot);
        transmitter.callFollowers();
    }

    private void select(Spot spot) {
        dialHz = spot.dialHz();
        for (int bit = 0; bit < lines.size(); bit++) {
            lines.get(bit).set((((spot.number() - 1) >> bit) & 1) == 1);
        }
    }

    void carry(Carry carry) {
        long hz = carry.keep("dialHz", dialHz);
        spots.stream().filter(spot -> spot.dialHz() == hz).findFirst().ifPresent(this::select);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        dialHz = snapshot.keep("dialHz", dialHz);
    }
}
