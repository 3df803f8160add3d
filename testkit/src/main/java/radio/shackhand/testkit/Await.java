package radio.shackhand.testkit;

import java.util.concurrent.Callable;

/** Waits for something that happens in real time. */
public final class Await {
    private Await() {}

    public static void until(String what, Callable<Boolean> done) throws InterruptedException {
        Exception last = null;
        for (long end = System.nanoTime() + 40_000_000_000L; System.nanoTime() < end; Thread.sleep(25)) {
            try {
                if (done.call()) {
                    return;
                }
            } catch (Exception e) {
                last = e;
            }
        }
        throw new AssertionError("waited in vain until " + what, last);
    }
}
