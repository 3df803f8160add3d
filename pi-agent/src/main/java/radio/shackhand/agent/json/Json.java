package radio.shackhand.agent.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.ShowsUnknown;
import radio.shackhand.controllers.channels.Channel;

/** Writes state and events on one line, and reads commands. */
public final class Json {
    /** The largest command in bytes. */
    public static final int LARGEST_COMMAND = 4096;

    @JsonInclude(JsonInclude.Include.ALWAYS)
    private interface WithNulls {}

    /** Only a kept channel has the key. */
    private interface KeptIfTrue {
        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        @SuppressWarnings("UnusedMethod")
        boolean kept();
    }

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .addMixIn(ShowsUnknown.class, WithNulls.class)
            .addMixIn(Channel.State.class, KeptIfTrue.class)
            .build();

    static {
        MAPPER.getFactory()
                .setStreamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(8).build());
    }

    private Json() {}

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("cannot write " + value.getClass(), e);
        }
    }

    @ApiStatus.Internal
    public static String text(Object value) {
        return new String(write(value), StandardCharsets.UTF_8);
    }

    /** Reads state or an event as the station wrote it. Anything else has no fields. */
    public static Map<String, String> readFields(String json) {
        Map<String, String> fields = new TreeMap<>();
        try {
            MAPPER.readTree(json).properties().stream()
                    .filter(field -> !field.getValue().isNull())
                    .forEach(
                            field -> fields.put(field.getKey(), field.getValue().asText()));
            return fields;
        } catch (JsonProcessingException e) {
            return Map.of();
        }
    }

    /** A state's or an event's fields as a client would read them. */
    public static Map<String, String> fields(Object value) {
        return readFields(new String(write(value), StandardCharsets.UTF_8));
    }

    /** Reads a bare word, a word in quotes, or an object of plain values. */
    public static Payload readCommand(byte[] bytes) throws Refusal {
        return readCommand(bytes, LARGEST_COMMAND);
    }

    public static Payload readCommand(byte[] bytes, int largest) throws Refusal {
        if (bytes.length > largest) {
            throw new Refusal(Code.BAD_COMMAND, "the payload is too large; the limit is " + largest + " bytes");
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replace("\uFEFF", "")
                    .strip();
            if (text.isEmpty()) {
                throw new Refusal(Code.BAD_COMMAND, "the payload is empty; send a word or a JSON object");
            }
            if (text.startsWith("{")) {
                return Payload.ofFields(fields(MAPPER.readTree(text)));
            }
            return Payload.ofWord(text.startsWith("\"") ? MAPPER.readTree(text).asText() : text);
        } catch (CharacterCodingException e) {
            throw new Refusal(Code.BAD_COMMAND, "the payload is not UTF-8 text; send a word or a JSON object");
        } catch (JsonProcessingException e) {
            throw new Refusal(
                    Code.BAD_COMMAND,
                    "the payload is not valid JSON: " + Payload.quote(e.getOriginalMessage())
                            + "; check its quotes, commas and braces");
        }
    }

    private static Map<String, Object> fields(JsonNode object) throws Refusal {
        Map<String, Object> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            Object plain = value.isTextual() ? value.asText() : value.isNumber() ? value.numberValue() : value;
            if (fields.put(field.getKey(), plain) != null) {
                throw new Refusal(Code.BAD_COMMAND, Payload.quote(field.getKey()) + " is given twice; give it once");
            }
        }
        return fields;
    }
}
