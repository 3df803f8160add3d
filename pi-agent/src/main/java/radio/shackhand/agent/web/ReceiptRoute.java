package radio.shackhand.agent.web;

import io.javalin.http.ContentType;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.modem.Receipts;

/** Tells a page what became of the texts that it names. One that the modem never took is left out. */
final class ReceiptRoute {
    private static final int MOST_NAMES = 100;

    private ReceiptRoute() {}

    static ReadRoute of(Receipts receipts) {
        return new ReadRoute("/api/modem/receipts", true, request -> {
            List<String> names = request.queryParams("name");
            if (names.size() > MOST_NAMES) {
                throw new HttpError(HttpStatus.BAD_REQUEST, "ask about at most " + MOST_NAMES + " texts at a time");
            }
            Map<String, Receipts.Fate> fates = new TreeMap<>();
            names.forEach(name -> receipts.of(name).ifPresent(fate -> fates.put(name, fate)));
            request.contentType(ContentType.APPLICATION_JSON).result(Json.write(fates));
        });
    }
}
