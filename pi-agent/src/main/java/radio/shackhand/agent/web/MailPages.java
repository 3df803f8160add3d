package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.Payload;
import radio.shackhand.mailbox.Attachment;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;

/** Reads the store through a connection of its own, so that no reader delays the control loop or a contact. */
final class MailPages {
    /** A message in a list has no {@code headers}, {@code heading}, {@code text} or {@code attachments}. */
    record MessageView(
            long number,
            String state,
            String to,
            @Nullable String at,
            String from,
            @Nullable String bid,
            @Nullable String partner,
            String reason,
            String created,
            String title,
            @Nullable String headers,
            @Nullable String heading,
            @Nullable String text,
            @Nullable List<AttachmentView> attachments) {}

    record AttachmentView(String name, int bytes) {}

    record Page(List<MessageView> messages, boolean more) {}

    @FunctionalInterface
    interface Reading<T> {
        T from(Mailbox mailbox) throws MailException;
    }

    private static final int PAGE = 20;
    private static final int PATIENCE_MS = 1000;

    private final StationConfig.@Nullable Mailbox settings;
    private final Lock turn = new ReentrantLock(true);
    private volatile boolean stuck;

    MailPages(StationConfig.@Nullable Mailbox settings) {
        this.settings = settings;
    }

    /** {@code states} is a list with commas; without it, all that someone has yet to get. */
    Page page(@Nullable String states, long before) {
        List<Message.State> wanted = Arrays.stream(
                        Objects.toString(states, "waiting,queued,held").split(",", -1))
                .map(MailPages::state)
                .distinct()
                .toList();
        return read(mailbox -> {
            List<MessageView> found = new ArrayList<>();
            for (Message.State state : wanted) {
                mailbox.newest(state, before, PAGE + 1).forEach(message -> found.add(view(message, null)));
            }
            found.sort(Comparator.comparingLong(MessageView::number).reversed());
            return new Page(found.stream().limit(PAGE).toList(), found.size() > PAGE);
        });
    }

    MessageView message(long number) {
        return read(mailbox -> {
            Message message = mailbox.get(number);
            return view(
                    message,
                    mailbox.attachments(message).stream()
                            .map(each ->
                                    new AttachmentView(each.name(), each.raw().length()))
                            .toList());
        });
    }

    /** Always as bytes to be saved, so that a stranger's page or script can never run as the console. */
    void download(Context request, long number, long which) {
        Attachment attachment = read(mailbox -> mailbox.attachment(number, which));
        String name = URLEncoder.encode(attachment.name(), StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A");
        request.header("Content-Disposition", "attachment; filename*=UTF-8''" + name)
                .header("Content-Security-Policy", "default-src 'none'; sandbox")
                .contentType("application/octet-stream")
                .result(attachment.bytes());
    }

    private static Message.State state(String word) {
        try {
            return Message.State.valueOf(word.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new HttpError(
                    HttpStatus.BAD_REQUEST,
                    Payload.quote(word) + " is no state; use waiting, queued, held, forwarded or removed");
        }
    }

    /** A disk that hangs holds one thread. Were the rest to queue behind it, none would be left for all-off. */
    <T> T read(Reading<T> reading) {
        if (!takeTurn()) {
            stuck = true;
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, "the mailbox's disk is slow to answer; try again");
        }
        try {
            return open(reading);
        } finally {
            stuck = false;
            turn.unlock();
        }
    }

    private boolean takeTurn() {
        try {
            return turn.tryLock(stuck ? 0 : PATIENCE_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Opened each time, because the station replaces a file that is damaged. */
    private <T> T open(Reading<T> reading) {
        if (settings == null) {
            throw new HttpError(
                    HttpStatus.NOT_FOUND, "this station has no mailbox; add [mailbox] to its configuration");
        }
        if (!Mailbox.exists(settings.folder())) {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, "the mailbox is not open; see the faults");
        }
        try (Mailbox mailbox = Mailbox.open(settings.folder(), InstantSource.system(), event -> {})) {
            return reading.from(mailbox);
        } catch (MailException e) {
            boolean absent = e.kind() == MailException.Kind.WRONG_REQUEST;
            throw new HttpError(
                    absent ? HttpStatus.NOT_FOUND : HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(e.getMessage()));
        }
    }

    private static MessageView view(Message message, @Nullable List<AttachmentView> attachments) {
        boolean whole = attachments != null;
        Message.Parcel parcel = message.parcel();
        Draft content = message.content();
        Envelope envelope = content.envelope();
        return new MessageView(
                message.number(),
                message.state().name().toLowerCase(Locale.ROOT),
                envelope.to(),
                envelope.at(),
                envelope.from(),
                envelope.bid(),
                message.partner(),
                message.reason(),
                message.created().toString(),
                content.title(),
                whole ? content.headers() : null,
                whole && parcel != null ? parcel.heading() : null,
                whole ? content.text() : null,
                attachments);
    }
}
