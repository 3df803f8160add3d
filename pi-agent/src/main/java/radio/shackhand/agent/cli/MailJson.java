package radio.shackhand.agent.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.Attachment;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Message;

/** Writes messages as a JSON array, one a line and one at a time, so that any number fit the heap. */
final class MailJson implements MailPrinter.Listing {
    /** All in ASCII, so that it reads the same in every locale. */
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private final Writer out;
    private boolean begun;

    MailJson(Writer out) {
        this.out = out;
    }

    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    /** {@code b2f} is its parcel, which only an export has. */
    static String object(Message message, List<Attachment> attachments, byte @Nullable [] b2f) throws IOException {
        Draft content = message.content();
        var text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("number", message.number());
            json.writeStringField("state", word(message.state()));
            json.writeStringField("kind", word(content.kind()));
            json.writeStringField("to", content.envelope().to());
            json.writeStringField("at", content.envelope().at());
            json.writeStringField("from", content.envelope().from());
            json.writeStringField("bid", content.envelope().bid());
            json.writeStringField("source", message.source());
            json.writeStringField("partner", message.partner());
            json.writeStringField("reason", message.reason());
            json.writeStringField("created", message.created().toString());
            json.writeStringField("changed", message.changed().toString());
            json.writeStringField("title", content.title());
            json.writeStringField("headers", content.headers());
            json.writeStringField("text", content.text());
            if (message.original() != null) {
                json.writeStringField("original", message.original());
            }
            Message.Parcel parcel = message.parcel();
            if (parcel != null) {
                json.writeStringField("heading", parcel.heading());
                json.writeStringField("extras", parcel.extras());
            }
            if (b2f != null) {
                json.writeBinaryField("b2f", b2f);
            }
            if (!attachments.isEmpty()) {
                json.writeArrayFieldStart("attachments");
                for (Attachment each : attachments) {
                    json.writeStartObject();
                    json.writeStringField("name", each.name());
                    json.writeNumberField("bytes", each.raw().length());
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        return text.toString();
    }

    @Override
    public void add(Message message) throws IOException {
        add(message, null);
    }

    void add(Message message, byte @Nullable [] b2f) throws IOException {
        out.write((begun ? ",\n" : "[\n") + object(message, List.of(), b2f));
        begun = true;
    }

    @Override
    public void finish() throws IOException {
        out.write(begun ? "\n]\n" : "[]\n");
        out.flush();
    }
}
