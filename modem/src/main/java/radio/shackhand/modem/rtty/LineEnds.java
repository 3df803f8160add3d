package radio.shackhand.modem.rtty;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.modem.TextSink;

/** Turns a teleprinter's carriage returns and line feeds into lines. Either alone ends one, and both end only one. */
@ApiStatus.Internal
public final class LineEnds {
    private final TextSink text;
    private boolean written;
    private boolean feedOwed;

    public LineEnds(TextSink text) {
        this.text = text;
    }

    public void put(char character) {
        if (character == '\r' ? written : character != '\n' || !feedOwed) {
            text.print(character == '\r' ? '\n' : character);
        }
        feedOwed = character == '\r' && (written || feedOwed);
        written = character != '\r' && character != '\n';
    }

    public void end() {
        put('\r');
        feedOwed = false;
    }
}
