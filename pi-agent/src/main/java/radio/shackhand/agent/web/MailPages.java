package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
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
import radio.shackhand.mailbox.OwnersTray;

/** Reads the store through a connection of its own, so that no reader delays the control loop or a contact. */
final class MailPages {
    /** A message in a list has no {@code headers}, {@code heading}, {@code text}, {@code replyAt} or {@code attachments}. */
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
            boolean own,
            boolean unread,
            @Nullable String headers,
            @Nullable String heading,
            @Nullable String text,
            @Nullable String replyAt,
            @Nullable List<AttachmentView> attachments) {}

    record AttachmentView(String name, int bytes) {}

    record Page(List<MessageView> messages, boolean more) {}

    /** {@code number} is null while the store has no such message. */
    record Posted(@Nullable Long number, @Nullable String warning) {}

    /** {@code warning} is null if AMTOR would change nothing but the case. */
    record Preview(String amtor, @Nullable String warning) {}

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
            var tray = new OwnersTray(mailbox);
            List<Long> unread = tray.unread();
            for (Message.State state : wanted) {
                for (Message message : mailbox.newest(state, before, PAGE + 1)) {
                    found.add(view(message, tray, unread, null));
                }
            }
            found.sort(Comparator.comparingLong(MessageView::number).reversed());
            return new Page(found.stream().limit(PAGE).toList(), found.size() > PAGE);
        });
    }

    /** The owner's new mail, which may lie far back among other people's. */
    Page unread(long before) {
        return read(mailbox -> {
            var tray = new OwnersTray(mailbox);
            List<Long> numbers =
                    tray.unread().stream().filter(number -> number < before).toList();
            List<MessageView> found = new ArrayList<>();
            for (long number : numbers.subList(0, Math.min(PAGE, numbers.size()))) {
                found.add(view(mailbox.get(number), tray, numbers, null));
            }
            return new Page(found, numbers.size() > PAGE);
        });
    }

    Posted posted(String bid) {
        return read(mailbox -> new OwnersTray(mailbox).posted(bid))
                .map(message -> new Posted(
                        message.number(), Mailbox.warning(message.content()).orElse(null)))
                .orElse(new Posted(null, null));
    }

    /** The body is a line of title, and then the text. */
    static Preview preview(Context request) throws IOException {
        String[] parts = new String(
                        request.bodyInputStream().readNBytes(CommandRoute.LARGEST_BYTES), StandardCharsets.UTF_8)
                .split("\n", 2);
        try {
            var draft =
                    Draft.of(new Envelope("SYSOP", null, "SYSOP", null), parts[0], parts.length > 1 ? parts[1] : "");
            return new Preview(OwnersTray.onAmtor(draft), Mailbox.warning(draft).orElse(null));
        } catch (IllegalArgumentException e) {
            throw new HttpError(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    MessageView message(long number) {
        return read(mailbox -> {
            Message message = mailbox.get(number);
            var tray = new OwnersTray(mailbox);
            return view(
                    message,
                    tray,
                    tray.unread(),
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

    private static MessageView view(
            Message message, OwnersTray tray, List<Long> unread, @Nullable List<AttachmentView> attachments)
            throws MailException {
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
                tray.owns(message),
                unread.contains(message.number()),
                whole ? content.headers() : null,
                whole && parcel != null ? parcel.heading() : null,
                whole ? content.text() : null,
                whole ? tray.replyAddress(message) : null,
                attachments);
    }
}
