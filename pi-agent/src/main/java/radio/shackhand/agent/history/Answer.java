package radio.shackhand.agent.history;

import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** Streams rows as a JSON array or as CSV. Nothing is sent until there is plenty, so an early failure gets its status. */
final class Answer {
    private static final int BUFFERED = 16 << 10;

    private final Context request;
    private final boolean csv;
    private final List<String> columns;
    private final StringBuilder waiting = new StringBuilder();
    private boolean empty = true;

    Answer(Context request, boolean csv, List<String> columns) {
        this.request = request;
        this.csv = csv;
        this.columns = columns;
        waiting.append(csv ? Csv.row(columns) : "[");
    }

    void add(Supplier<String> json, Supplier<Map<String, String>> cells) throws IOException {
        if (csv) {
            Map<String, String> row = cells.get();
            waiting.append(Csv.row(
                    columns.stream().map(column -> row.getOrDefault(column, "")).toList()));
        } else {
            waiting.append(empty ? "" : ",").append(json.get());
        }
        empty = false;
        if (waiting.length() >= BUFFERED) {
            send();
        }
    }

    void end() throws IOException {
        waiting.append(csv ? "" : "]");
        send();
    }

    private void send() throws IOException {
        if (!request.res().isCommitted()) {
            request.contentType(csv ? "text/csv; charset=utf-8" : "application/json");
            if (csv) {
                request.header("Content-Disposition", "attachment; filename=\"history.csv\"");
            }
        }
        request.res().getOutputStream().write(waiting.toString().getBytes(StandardCharsets.UTF_8));
        request.res().flushBuffer();
        waiting.setLength(0);
    }

    /** Drops the connection if the answer has begun, so that half an export is not taken for the whole. */
    static void breakOff(Context request, Exception cause) {
        if (request.res().isCommitted()) {
            ServletContextRequest.getServletContextRequest(request.req())
                    .getServletChannel()
                    .abort(cause);
        }
    }
}
