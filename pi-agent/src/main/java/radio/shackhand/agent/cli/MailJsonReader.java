package radio.shackhand.agent.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Payload;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.Message;

/** Reads what {@link MailJson} writes, a few messages at a time. */
final class MailJsonReader implements AutoCloseable {
    private static final Set<String> KEYS = Set.of(
            "number",
            "state",
            "kind",
            "to",
            "at",
            "from",
            "bid",
            "source",
            "partner",
            "reason",
            "created",
            "changed",
            "title",
            "headers",
            "text",
            "original",
            "heading",
            "extras",
            "b2f");
    private static final int LONGEST_REASON = 500;

    /** Above the 64,000 bytes of a message on packet. */
    private static final int LONGEST_TEXT = 65_536;

    /** A parcel in Base64. */
    private static final int LONGEST_STRING = Message.Parcel.MOST_BYTES_RELAYED / 3 * 4 + 4;

    private static final int PARCELS_A_BATCH = 10;

    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_STRING)
                    .build())
            .build();

    private final Path file;
    private final JsonParser parser;
    private final List<byte[]> parcels = new ArrayList<>();
    private boolean begun;
    private boolean finished;
    private int line = 1;

    MailJsonReader(Path file) throws UsageException {
        this.file = file;
        // An import reads it twice, which a pipe cannot give.
        if (!Files.isRegularFile(file)) {
            throw unreadable();
        }
        try {
            parser = JSON.createParser(file.toFile());
        } catch (IOException e) {
            throw unreadable();
        }
    }

    /** Empty at the end. */
    List<Message> next(int most) throws UsageException {
        List<Message> batch = new ArrayList<>();
        parcels.clear();
        try {
            if (!begun && parser.nextToken() != JsonToken.START_ARRAY) {
                throw new IllegalArgumentException("it is not a JSON array; give a file that mail export wrote");
            }
            begun = true;
            while (!finished && batch.size() < most && parcels.size() < PARCELS_A_BATCH) {
                JsonToken token = parser.nextToken();
                line = parser.currentTokenLocation().getLineNr();
                if (token == JsonToken.START_OBJECT) {
                    batch.add(message(fields()));
                } else if (token == JsonToken.END_ARRAY && parser.nextToken() == null) {
                    finished = true;
                } else {
                    throw new IllegalArgumentException("this is not a message; give one array of objects");
                }
            }
            return batch;
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + ", line " + line + ": " + e.getMessage());
        } catch (JsonProcessingException e) {
            throw new UsageException(file + ", line " + parser.currentLocation().getLineNr() + ": bad JSON "
                    + Payload.quote(e.getOriginalMessage()) + "; give a whole export, saved as UTF-8");
        } catch (IOException e) {
            throw unreadable();
        }
    }

    /** Those of the latest batch. */
    List<byte[]> parcels() {
        return parcels;
    }

    @Override
    public void close() throws UsageException {
        try {
            parser.close();
        } catch (IOException e) {
            throw unreadable();
        }
    }

    private Map<String, String> fields() throws IOException {
        Map<String, String> fields = new HashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            // A misspelt "at" would otherwise leave the message waiting here.
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(
                        "a message has no key " + Payload.quote(key) + "; mend it, or upgrade Shackhand");
            }
            JsonToken value = parser.nextToken();
            if (value == JsonToken.VALUE_STRING || value == JsonToken.VALUE_NUMBER_INT) {
                fields.put(key, parser.getText());
                if (!key.equals("b2f") && parser.getTextLength() > LONGEST_TEXT) {
                    throw new IllegalArgumentException(key + " is over " + LONGEST_TEXT + " characters; shorten it");
                }
            } else if (value != JsonToken.VALUE_NULL) {
                throw new IllegalArgumentException(key + " is not text; put it in quotes");
            }
        }
        return fields;
    }

    private Message message(Map<String, String> fields) {
        var envelope =
                new Envelope(required(fields, "to"), fields.get("at"), required(fields, "from"), fields.get("bid"));
        var content = new Draft(
                envelope,
                choice(fields, "kind", Draft.Kind.PERSONAL),
                required(fields, "title"),
                fields.getOrDefault("headers", ""),
                required(fields, "text"));
        Message.State state =
                choice(fields, "state", envelope.at() == null ? Message.State.WAITING : Message.State.QUEUED);
        String reason = fields.getOrDefault("reason", "");
        if (reason.length() > LONGEST_REASON) {
            throw new IllegalArgumentException("reason is over " + LONGEST_REASON + " characters; shorten it");
        }
        Instant created = time(required(fields, "created"));
        return new Message(
                0,
                content,
                state,
                fields.get("partner"),
                fields.get("source"),
                reason,
                created,
                created,
                fields.get("original"),
                parcel(fields));
    }

    private Message.@Nullable Parcel parcel(Map<String, String> fields) {
        String b2f = fields.get("b2f");
        if (b2f == null && !(fields.getOrDefault("heading", "") + fields.getOrDefault("extras", "")).isEmpty()) {
            throw new IllegalArgumentException(
                    "a listing lacks part of this message; give a file that mail export wrote");
        }
        if (b2f == null) {
            return null;
        }
        if (!b2f.matches("[A-Za-z0-9+/]*+={0,2}")) {
            throw new IllegalArgumentException("b2f is not Base64; give it as mail export wrote it");
        }
        byte[] bytes = Base64.getDecoder().decode(b2f);
        parcels.add(bytes);
        return Message.Parcel.of(bytes);
    }

    private static String required(Map<String, String> fields, String key) {
        String value = fields.get(key);
        if (value == null) {
            throw new IllegalArgumentException("the message has no " + key + "; add it");
        }
        return value;
    }

    private static <E extends Enum<E>> E choice(Map<String, String> fields, String key, E usual) {
        String word = fields.getOrDefault(key, usual.name());
        List<E> all = List.of(usual.getDeclaringClass().getEnumConstants());
        return all.stream()
                .filter(value -> value.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no " + key + " " + Payload.quote(word)
                        + "; use one of " + all.stream().map(MailJson::word).toList()));
    }

    private static Instant time(String text) {
        var wrong = new IllegalArgumentException(
                Payload.quote(text) + " is not a time from 1970 on; write it as 2026-03-01T12:00:00Z");
        try {
            Instant time = Instant.parse(text.replace(' ', 'T'));
            if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
                throw wrong;
            }
            return time;
        } catch (DateTimeException e) {
            throw wrong;
        }
    }

    private UsageException unreadable() {
        return new UsageException("cannot read " + file + "; give a plain file that mail export wrote");
    }
}
