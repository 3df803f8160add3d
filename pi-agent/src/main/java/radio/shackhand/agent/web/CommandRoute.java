package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.json.CommandText;
import radio.shackhand.agent.station.Inbox;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Passes a request to the station's inbox as a command, and answers with its outcome. */
final class CommandRoute {
    /** Room for the mailbox's longest message in any alphabet. */
    static final int LARGEST_BYTES = 32_768;

    private static final int OLDEST_MS = 10_000;
    private static final int PATIENCE_MS = 3000;
    private static final int BODY_MS = 250;
    private final Refusal noAnswer =
            new Refusal(Code.UNCONFIRMED, "the station has not answered; look before you try again");

    /** One event a second is enough to show a viewer's attempts, and leaves the inbox's allowance to others. */
    private final RateLimit viewersLogged = RateLimit.perSecond(1, 2);

    private final Inbox inbox;
    private final Authenticator authenticator;
    private final Clock clock;

    CommandRoute(Inbox inbox, Authenticator authenticator, Clock clock) {
        this.inbox = inbox;
        this.authenticator = authenticator;
        this.clock = clock;
    }

    void take(Context request) throws IOException, InterruptedException {
        String path = request.pathParam("path");
        WebUser user = authenticator.identify(request);
        Origin origin = authenticator.origin(user, request);
        boolean allOff = path.equals(AllOff.PATH);
        if (!user.operates() && viewersLogged.tryTake(clock.ms())) {
            inbox.refuse(origin, path, new Refusal(Code.NOT_ALLOWED, "that user may only look"));
        }
        try {
            user.operator();
            if (!allOff) {
                authenticator.withinRate(user);
            }
        } catch (HttpError barred) {
            var refusal =
                    new Refusal(user.operates() ? Code.FLOOD : Code.NOT_ALLOWED, String.valueOf(barred.getMessage()));
            inbox.answer(path, arrived(request), Optional.of(refusal));
            throw refused(request, barred.status, refusal);
        }
        var outcome = new CompletableFuture<Optional<Refusal>>();
        if (allOff) {
            // It takes any payload, so it does not wait for one that the network has lost.
            inbox.attempt(origin, path, () -> Payload.ofWord(""), outcome::complete);
            CommandText text = arrived(request);
            var unused = outcome.thenAccept(refusal -> inbox.answer(path, text, refusal));
        } else {
            var text = CommandText.of(request.bodyInputStream().readNBytes(LARGEST_BYTES + 1), LARGEST_BYTES);
            inbox.attempt(origin, path, text, stale(request.header("Shackhand-Seen")), outcome::complete);
        }
        Optional<Refusal> refusal = outcome.copy()
                .completeOnTimeout(Optional.of(noAnswer), PATIENCE_MS, TimeUnit.MILLISECONDS)
                .join();
        if (refusal.isPresent()) {
            throw refused(request, status(refusal.get()), refusal.get());
        }
        request.status(HttpStatus.NO_CONTENT);
    }

    private HttpStatus status(Refusal refusal) {
        if (refusal.equals(noAnswer)) {
            return HttpStatus.GATEWAY_TIMEOUT;
        }
        return refusal.code() == Code.UNCONFIRMED ? HttpStatus.BAD_GATEWAY : HttpStatus.CONFLICT;
    }

    private static HttpError refused(Context request, HttpStatus status, Refusal refusal) {
        request.header("Shackhand-Code", refusal.code().word());
        return new HttpError(status, refusal.reason());
    }

    /** As much of the body as comes at once, for the sake of its id. */
    private static CommandText arrived(Context request) throws IOException, InterruptedException {
        int expected = request.header("Transfer-Encoding") == null ? request.contentLength() : LARGEST_BYTES;
        var body = new ByteArrayOutputStream();
        for (int waitedMs = 0; body.size() < Math.min(expected, LARGEST_BYTES) && waitedMs < BODY_MS; waitedMs += 5) {
            InputStream in = request.bodyInputStream();
            body.write(in.readNBytes(in.available()));
            Thread.sleep(body.size() < expected ? 5 : 0);
        }
        return CommandText.of(body.toByteArray());
    }

    /** {@code seenMs} is the last time that the page had from us. A bad network may deliver a click minutes late. */
    private Optional<Refusal> stale(@Nullable String seenMs) {
        if (seenMs != null
                && !(seenMs.matches("-?\\d{1,18}") && Math.abs(clock.ms() - Long.parseLong(seenMs)) <= OLDEST_MS)) {
            return Optional.of(new Refusal(
                    Code.STALE,
                    "it was over " + OLDEST_MS / 1000 + " s on its way; send it again if you still want it"));
        }
        return Optional.empty();
    }
}
