package radio.shackhand.agent.io;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/** A map that forgets what was used longest ago, so that clients cannot fill the heap through it. */
@ApiStatus.Internal
public final class LruMap<K, V> extends LinkedHashMap<K, V> {
    private final int most;

    public LruMap(int most) {
        super(16, 0.75f, true);
        this.most = most;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > most;
    }
}
