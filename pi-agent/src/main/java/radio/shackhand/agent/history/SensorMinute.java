package radio.shackhand.agent.history;

import java.time.InstantSource;
import radio.shackhand.agent.io.BoundedQueue;
import radio.shackhand.controllers.sensors.Sensor;

/** Gathers one sensor's raw readings on the control loop, and queues them as each minute ends. */
final class SensorMinute implements Sensor.Listener {
    /** After a stall, one reading must not stand for the whole of it. */
    private static final int LONGEST_MS = 2000;

    private final String sensor;
    private final InstantSource wallClock;
    private final BoundedQueue<Store.Reading> done;
    private long minute;
    private long lastMs = Long.MAX_VALUE / 2;
    private double min;
    private double mean;
    private double max;
    private long knownMs;

    SensorMinute(String sensor, InstantSource wallClock, BoundedQueue<Store.Reading> done) {
        this.sensor = sensor;
        this.wallClock = wallClock;
        this.done = done;
    }

    @Override
    public synchronized void read(double value, long nowMs) {
        long now = Math.floorDiv(wallClock.millis(), 60_000);
        if (now != minute) {
            handOver();
            minute = now;
        }
        // The loop runs faster while a radio transmits, so the mean is over time and not over ticks.
        long ms = Math.max(1, Math.min(LONGEST_MS, nowMs - lastMs));
        lastMs = nowMs;
        if (Double.isFinite(value)) {
            boolean first = knownMs == 0;
            knownMs += ms;
            min = first ? value : Math.min(min, value);
            max = first ? value : Math.max(max, value);
            mean = first ? value : mean + (value - mean) * ms / knownMs;
        }
    }

    /** Queues the minute so far. The store merges the rest of it later. */
    synchronized void handOver() {
        if (knownMs > 0) {
            done.add(new Store.Reading(sensor, 60 * minute, min, mean, max, knownMs));
            knownMs = 0;
        }
    }
}
