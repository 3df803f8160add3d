package radio.shackhand.mailbox;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.PacketRole.Broken;

/** The lines with which two BBSs settle who they are. It sees each line first, until mail begins to move. */
final class PacketLogin {
    private enum Step {
        GREETING,
        PROVING,
        /** The caller's SID has been sent or heard. */
        IDENTIFIED,
        OVER
    }

    private static final String WINLINK_PROOF = ";PR:";

    private final Proofs proofs;
    private final String own;
    private final String station;
    private final boolean calling;
    private final long sidAnswerMs;
    private Step step = Step.GREETING;
    private @Nullable String challenge;
    private boolean heardSid;
    private boolean askedName;
    private boolean named;
    private boolean accepted;
    private String trouble = "";

    PacketLogin(Proofs proofs, String own, String station, boolean calling, boolean telnet) {
        sidAnswerMs = telnet ? 30_000 : 240_000;
        this.proofs = proofs;
        this.own = own;
        this.station = station;
        this.calling = calling;
    }

    /** What follows our SID when we are called. A Winlink program answers it unasked. */
    String greeting() throws MailException {
        return proofs.entitled(station) ? "" : ";PQ: " + proofs.challenge() + "\n";
    }

    /** The answer, or null if the line is not part of the login. */
    @Nullable
    String hear(String line) throws MailException, Broken {
        if (step == Step.OVER) {
            return null;
        }
        return calling ? fromCalled(line.strip()) : fromCaller(line.strip());
    }

    /** Why mail was kept back, or empty. */
    String trouble() throws MailException {
        return proofs.entitled(station) ? trouble : "it did not prove its callsign, so it was given no mail";
    }

    /** Why the contact is to end after this long a silence, or null. LinBPQ ignores the SID of a mere user. */
    @Nullable
    String overdue(long quietMs) {
        return calling && step == Step.IDENTIFIED && quietMs >= sidAnswerMs ? "it ignores our SID; " + cure() : null;
    }

    private @Nullable String fromCaller(String line) throws MailException, Broken {
        if (step == Step.IDENTIFIED && line.startsWith(WINLINK_PROOF)) {
            String proof = line.substring(WINLINK_PROOF.length()).strip();
            if (!proofs.entitled(station) && !proofs.checkWinlink(station, proof)) {
                throw new Broken("secure login failed: the secret is wrong");
            }
            return "";
        }
        if (PacketGreeting.isSid(line)) {
            step = Step.IDENTIFIED;
        } else if (step == Step.IDENTIFIED && !line.startsWith(";")) {
            step = Step.OVER;
        }
        return null;
    }

    private @Nullable String fromCalled(String line) throws MailException, Broken {
        if (step == Step.PROVING) {
            accepted |= proofs.accepted(station, line);
            if (!PacketText.isPrompt(line)) {
                return null;
            }
            if (!accepted) {
                throw new Broken("its secret is not ours; give both stations the same one");
            }
            step = Step.IDENTIFIED;
            return null;
        }
        if (step == Step.IDENTIFIED) {
            if (line.equalsIgnoreCase("Invalid Command")) {
                throw new Broken("it takes us for a person; " + cure());
            }
            step = line.isEmpty() ? step : Step.OVER;
            return null;
        }
        heardSid |= PacketGreeting.isSid(line);
        askedName |= !named && line.toUpperCase(Locale.ROOT).startsWith("PLEASE ENTER YOUR NAME");
        challenge = challenge != null ? challenge : Proofs.challengeIn(line);
        return heardSid && PacketText.isPrompt(line) ? prompted() : null;
    }

    private @Nullable String prompted() throws MailException, Broken {
        // LinBPQ would keep our SID as the name.
        if (askedName && !named) {
            named = true;
            return own + "\n";
        }
        String command = challenge == null ? null : proofs.command(station, challenge);
        if (command != null) {
            step = Step.PROVING;
            return command + "\n";
        }
        if (!proofs.entitled(station)) {
            throw new Broken("it has a secret here, but cannot prove it; give both stations the same one");
        }
        if (challenge != null) {
            trouble = "it keeps our mail until we prove our callsign; set secret_file for it";
        }
        step = Step.IDENTIFIED;
        return null;
    }

    private String cure() {
        return "ask its sysop to flag " + own + " as a BBS";
    }
}
