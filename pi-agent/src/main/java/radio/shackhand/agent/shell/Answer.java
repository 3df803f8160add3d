package radio.shackhand.agent.shell;

import java.io.IOException;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/**
 * What the station says to a request.
 *
 * @param status the exit status of the command that asked
 * @param text a result if the status is 0, and otherwise the cause and the cure
 */
@ApiStatus.Internal
public record Answer(int status, String text) {
    public static Answer done(String text) {
        return new Answer(0, text);
    }

    public static Answer failed(String why) {
        return new Answer(1, why);
    }

    public static Answer wrong(String why) {
        return new Answer(2, why);
    }

    byte[] encode() {
        return JsonLine.write(Map.of("status", String.valueOf(status), "text", text));
    }

    static Answer decode(byte[] line) throws IOException {
        Map<String, String> fields = JsonLine.read(line);
        String status = fields.getOrDefault("status", "");
        if (!status.matches("[012]")) {
            throw new IOException("it has no status");
        }
        return new Answer(Integer.parseInt(status), fields.getOrDefault("text", ""));
    }
}
