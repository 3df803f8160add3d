package radio.shackhand.agent.shell;

import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/**
 * What a client asks.
 *
 * @param user the client's Unix user, as the kernel gives it
 */
@ApiStatus.Internal
public record Request(String user, Map<String, String> fields) {
    /** The field that says which request it is. */
    static final String NAME = "request";

    /** Empty if there is no such field. */
    public String get(String key) {
        return fields.getOrDefault(key, "");
    }
}
