package radio.shackhand.agent.cli;

import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.arq.ArqModem;

/** Sends one text, and ends the link when that has gone. */
final class TextOperator implements LinkOperator {
    private final ArqModem modem;
    private final String text;
    private int queued;

    TextOperator(ArqModem modem, String text) {
        this.modem = modem;
        this.text = text;
        modem.endWhenIdle(true);
    }

    @Override
    public void step(CharSequence copied, int acknowledged, long nowMs) {
        if (queued < text.length() && modem.room() > ArqModem.QUEUE_CAPACITY / 2) {
            int end = Math.min(text.length(), queued + modem.room());
            modem.send(text.substring(queued, end));
            queued = end;
        }
    }

    @Override
    public @Nullable String finish() {
        return null;
    }

    @Override
    public void close() {}
}
