package radio.shackhand.mailbox;

/**
 * Whether a partner takes exact mail. It says so in each contact. The store remembers that it has, since garble that hid
 * the word would otherwise have a message sent unchecked and in capitals.
 */
final class ExactAgreement {
    /** This many read-backs without the word mean that the partner has changed its program. */
    private static final int SILENCES = 3;

    private final Mailbox mailbox;
    private final Settings settings;
    private final String setting;
    private boolean agreed;
    private int silences;

    ExactAgreement(Mailbox mailbox, String partner) {
        this.mailbox = mailbox;
        settings = new Settings(mailbox.database);
        setting = "exact " + partner;
    }

    boolean agreed() {
        return agreed;
    }

    void hear(String over) {
        agreed |= over.contains(ExactOffer.WORD);
    }

    /** Called for a read-back without the word: whether to believe it, or else to ask again. */
    boolean believeSilence() throws MailException {
        if (settings.number(setting) == 1 && ++silences < SILENCES) {
            return false;
        }
        remember();
        return true;
    }

    /** Called only for a partner that has mail queued, so that strangers leave nothing in the store. */
    void remember() throws MailException {
        long value = agreed ? 1 : 0;
        if (settings.number(setting) != value) {
            mailbox.database.write(() -> {
                settings.set(setting, value);
                return true;
            });
        }
    }
}
