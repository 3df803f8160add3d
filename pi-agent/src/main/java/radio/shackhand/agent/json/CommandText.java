package radio.shackhand.agent.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/**
 * A client's message with its {@code id} taken out. The two are read apart, so that a broken command is still answered
 * and a bad id cannot hide an order to switch off.
 */
@ApiStatus.Internal
public final class CommandText {
    private static final int LONGEST_ID = 128;

    /** The door has limited the message's size, and whatever the id holds must be stepped over. */
    private static final JsonFactory SCANNER = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private final int largest;
    private byte[] command;
    private @Nullable RawValue id;
    private int ids;
    private boolean badId;

    private CommandText(byte[] bytes, int largest) {
        this.largest = largest;
        command = bytes;
    }

    public static CommandText of(byte[] bytes) {
        return of(bytes, Json.LARGEST_COMMAND);
    }

    public static CommandText of(byte[] bytes, int largest) {
        var message = new CommandText(bytes, largest);
        String text = new String(bytes, UTF_8);
        try {
            String rest = message.takeId(text.replace("\uFEFF", "").strip());
            if (message.ids > 0 && Arrays.equals(text.getBytes(UTF_8), bytes)) {
                message.command = rest.getBytes(UTF_8);
            }
        } catch (IOException broken) {
            // An id that came before the fault stands, and the fault is reported when the command is read.
        }
        return message;
    }

    /** Returns the text without it. */
    private String takeId(String text) throws IOException {
        if (!text.startsWith("{")) {
            return text;
        }
        var rest = new StringBuilder("{");
        try (JsonParser in = SCANNER.createParser(text.toCharArray())) {
            in.nextToken();
            while (in.nextToken() == JsonToken.FIELD_NAME) {
                int fieldAt = start(in);
                boolean isId = in.currentName().equalsIgnoreCase("id");
                in.nextToken();
                int valueAt = start(in);
                in.skipChildren().finishToken();
                int end = (int) in.currentLocation().getCharOffset();
                if (isId) {
                    found(in, text.substring(valueAt, end));
                } else {
                    rest.append(rest.length() > 1 ? "," : "").append(text, fieldAt, end);
                }
            }
            return rest + text.substring(start(in));
        }
    }

    private static int start(JsonParser in) {
        return (int) in.currentTokenLocation().getCharOffset();
    }

    private void found(JsonParser value, String written) throws IOException {
        JsonToken kind = value.currentToken();
        boolean usable = (kind == JsonToken.VALUE_STRING || kind.isNumeric()) && value.getTextLength() <= LONGEST_ID;
        badId |= ++ids > 1 || (!usable && kind != JsonToken.VALUE_NULL);
        if (usable && id == null) {
            id = new RawValue(written);
        }
    }

    /** As it was written, for {@link Json#write}. */
    public Optional<Object> id() {
        return Optional.ofNullable(id);
    }

    public Optional<Refusal> badId() {
        return badId
                ? Optional.of(new Refusal(
                        Code.BAD_COMMAND,
                        "id must be one string or number of at most " + LONGEST_ID + " characters; correct it"))
                : Optional.empty();
    }

    public Payload payload() throws Refusal {
        return Json.readCommand(command, largest);
    }
}
