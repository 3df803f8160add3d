package radio.shackhand.agent.shell;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** An object of strings on one line. It does without Jackson's mapper, which is slow to load. */
final class JsonLine {
    private static final JsonFactory JSON = new JsonFactory();

    private JsonLine() {}

    static byte[] write(Map<String, String> fields) {
        var line = new ByteArrayOutputStream();
        try (JsonGenerator out = JSON.createGenerator(line)) {
            out.writeStartObject();
            for (Map.Entry<String, String> field : fields.entrySet()) {
                out.writeStringField(field.getKey(), field.getValue());
            }
            out.writeEndObject();
            out.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toByteArray();
    }

    static Map<String, String> read(byte[] line) throws IOException {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser in = JSON.createParser(line)) {
            boolean object = in.nextToken() == JsonToken.START_OBJECT;
            while (object && in.nextFieldName() != null && in.nextToken().isScalarValue()) {
                fields.put(in.currentName(), in.getText());
            }
            if (in.currentToken() != JsonToken.END_OBJECT) {
                throw new IOException("it is not a JSON object of strings");
            }
        }
        return fields;
    }
}
