package radio.shackhand.controllers.modem;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** The latest texts that their senders named, so that a sender who lost touch need not guess what was sent. */
@ApiStatus.Internal
public final class Receipts {
    /**
     * What has become of a text.
     *
     * @param unsent empty once it has all gone
     * @param reason why that will never go; null while it still may
     */
    @ApiStatus.Internal
    public record Fate(String unsent, @Nullable String reason) {}

    private static final int MOST = 1000;
    private static final int MOST_CHARACTERS = 128_000;

    private final Map<String, Receipt> named = new LinkedHashMap<>();

    Receipts() {}

    /** Empty if no text of that name was taken. Any thread may ask. */
    public synchronized Optional<Fate> of(String name) {
        return Optional.ofNullable(named.get(name)).map(Receipt::fate);
    }

    /** Forgets the oldest of those that are done with. */
    synchronized void makeRoom() throws Refusal {
        int characters = named.values().stream().mapToInt(Receipt::size).sum();
        Iterator<Receipt> oldest = named.values().iterator();
        while (oldest.hasNext() && (named.size() >= MOST || characters > MOST_CHARACTERS)) {
            Receipt receipt = oldest.next();
            if (!receipt.waiting()) {
                characters -= receipt.size();
                oldest.remove();
            }
        }
        if (named.size() >= MOST) {
            throw new Refusal(Code.BUSY, MOST + " texts are waiting already; send this when some have gone");
        }
    }

    synchronized void add(String name, Receipt receipt) {
        named.put(name, receipt);
    }

    synchronized void carry(Carry carry) {
        carry.keepAll("receipts", named, Receipt.class);
    }
}
