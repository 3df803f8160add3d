package radio.shackhand.agent.memory;

import java.util.concurrent.TimeUnit;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** This JVM's heap. The launcher's limit holds any station, so it runs short only where the owner has lowered that. */
@ApiStatus.Internal
public final class Heap {
    private static final double MB = 1 << 20;

    /** The young generation, and a little for whatever else happens meanwhile. */
    private static final int RESERVE_MB = 6;

    /** A collection stops every thread, so a flood of commands must not cause one each. */
    private static final long COLLECTIONS_APART_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static long collectedNanos = System.nanoTime() - COLLECTIONS_APART_NANOS;

    private Heap() {}

    /** Refuses unless there is room for a receiver of that mode beside all that is held now. */
    public static void requireRoomFor(String mode) throws Refusal {
        require(mode, HeapNeed.receiverMb(mode));
    }

    /** The same where it takes another's place. */
    public static void requireRoomFor(String mode, String inPlaceOf) throws Refusal {
        require(mode, HeapNeed.receiverMb(mode) - HeapNeed.receiverMb(inPlaceOf));
    }

    private static synchronized void require(String mode, double moreMb) throws Refusal {
        if (moreMb <= 0 || fits(moreMb)) {
            return;
        }
        // What is in use includes garbage.
        if (System.nanoTime() - collectedNanos >= COLLECTIONS_APART_NANOS) {
            System.gc();
            collectedNanos = System.nanoTime();
        }
        if (!fits(moreMb)) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    "there is too little memory for " + mode + ": " + shortage(limitMb(), usedMb() + moreMb));
        }
    }

    /** What to say of an {@link OutOfMemoryError}. */
    public static String exhausted() {
        return "out of memory: " + shortage(limitMb(), limitMb());
    }

    static String shortage(double limitMb, double heldMb) {
        return "Java's heap is limited to " + Math.round(limitMb) + " MB; put -Xmx"
                + Math.round(heldMb + HeapNeed.WORKING_MB)
                + "m in SHACKHAND_JAVA_OPTIONS, or use fewer robust KISS radios or fewer minutes in [recorder]";
    }

    static double limitMb() {
        return Runtime.getRuntime().maxMemory() / MB;
    }

    private static boolean fits(double moreMb) {
        return usedMb() + moreMb + RESERVE_MB <= limitMb();
    }

    private static double usedMb() {
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / MB;
    }
}
