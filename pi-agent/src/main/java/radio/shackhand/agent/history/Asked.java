package radio.shackhand.agent.history;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import radio.shackhand.agent.web.HttpError;
import radio.shackhand.controllers.Payload;

/** The parameters of one request. Each that is wrong gets a 400. */
record Asked(Context request) {
    private static final int MOST_TYPES = 20;
    private static final int LONGEST_SEARCH = 100;

    /** A misspelt name would otherwise quietly widen the answer. */
    static Asked of(Context request, String... known) {
        request.queryParamMap().forEach((name, values) -> {
            if (!List.of(known).contains(name)) {
                throw wrong(Payload.quote(name) + " does not belong in this request; use " + String.join(", ", known));
            }
            if (values.size() > 1) {
                throw wrong(name + " is given twice; give it once");
            }
        });
        return new Asked(request);
    }

    /** One of the words, if it is given. */
    Optional<String> word(String name, String... words) {
        Optional<String> given = text(name);
        if (given.isPresent() && !List.of(words).contains(given.get())) {
            throw wrong(name + " cannot be " + Payload.quote(given.get()) + "; use one of " + String.join(", ", words));
        }
        return given;
    }

    boolean csv() {
        return word("format", "json", "csv").equals(Optional.of("csv"));
    }

    Optional<Long> number(String name, long most) {
        return text(name).map(given -> {
            long number = given.matches("\\d{1,18}") ? Long.parseLong(given) : 0;
            if (number < 1 || number > most) {
                throw wrong(name + " must be a whole number from 1 to " + most + ", not " + Payload.quote(given));
            }
            return number;
        });
    }

    /** In Unix milliseconds. */
    Optional<Long> time(String name) {
        return text(name).map(given -> {
            try {
                // The + of an offset arrives as a space unless it was escaped.
                OffsetDateTime time = given.contains("T")
                        ? OffsetDateTime.parse(given.replace(' ', '+'))
                        : LocalDate.parse(given).atStartOfDay().atOffset(ZoneOffset.UTC);
                if (Math.abs(time.getYear()) <= 9999) {
                    return time.toInstant().toEpochMilli();
                }
            } catch (DateTimeException e) {
                // It is refused below.
            }
            throw wrong(name + " cannot be " + Payload.quote(given)
                    + "; give a date such as 2030-01-31, or a time with its zone such as 2030-01-31T18:00:00Z");
        });
    }

    List<String> types() {
        List<String> types =
                text("type").map(given -> List.of(given.split(",", -1))).orElse(List.of());
        if (types.size() > MOST_TYPES || !types.stream().allMatch(type -> type.matches("[a-z0-9-]{1,40}"))) {
            throw wrong("type must name up to " + MOST_TYPES + " types of event, such as fault,fault-cleared");
        }
        return types;
    }

    /** The words to search for, in lower case. */
    List<String> search() {
        String given = text("search").orElse("");
        if (given.length() > LONGEST_SEARCH) {
            throw wrong("search is longer than " + LONGEST_SEARCH + " characters; give fewer words");
        }
        return given.isBlank()
                ? List.of()
                : List.of(given.strip().toLowerCase(Locale.ROOT).split("\\s+"));
    }

    static void requireOrder(long fromMs, long toMs) {
        if (fromMs > toMs) {
            throw wrong("from is later than to; change them over");
        }
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(request.queryParam(name));
    }

    static HttpError wrong(String message) {
        return new HttpError(HttpStatus.BAD_REQUEST, message);
    }
}
