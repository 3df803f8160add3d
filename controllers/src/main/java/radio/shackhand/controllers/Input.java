package radio.shackhand.controllers;

/** An input line, with polarity already dealt with. */
public interface Input {
    /** Told of every change on the control loop, before the next tick. */
    @FunctionalInterface
    interface Listener {
        void changed(boolean active, long atMs);
    }

    /** False while the device is not available. */
    boolean active();

    boolean available();

    void listen(Listener listener);
}
