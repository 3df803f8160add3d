package radio.shackhand.controllers;

import java.util.ArrayList;
import java.util.List;

/** A line whose device does as the test says. */
public final class FakeLine implements Output, Input {
    private final List<Listener> listeners = new ArrayList<>();
    public boolean wanted;
    public boolean level;
    public boolean working = true;

    @Override
    public void set(boolean on) {
        wanted = on;
        if (working) {
            level = on;
        }
    }

    @Override
    public boolean settled() {
        return wanted == level;
    }

    @Override
    public boolean mayBeOn() {
        return wanted || level;
    }

    @Override
    public boolean active() {
        return level;
    }

    @Override
    public boolean available() {
        return working;
    }

    @Override
    public void listen(Listener listener) {
        listeners.add(listener);
    }

    public void drive(boolean active, long atMs) {
        level = active;
        listeners.forEach(listener -> listener.changed(active, atMs));
    }
}
