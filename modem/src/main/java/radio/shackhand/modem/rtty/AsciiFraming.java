package radio.shackhand.modem.rtty;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;

/** How ASCII is framed, such as 8N2. The parity is N, E, O, M or S: none, even, odd, mark or space. */
record AsciiFraming(int dataBits, char parity, double stopBits) implements TextEncoder {
    static AsciiFraming parse(String text) {
        String plain = text.strip().toUpperCase(Locale.ROOT).replaceAll("[-, ]", "");
        if (!plain.matches("[78][NEOMS](1|1\\.5|2)")) {
            throw new IllegalArgumentException("framing must be 7 or 8 data bits, parity N, E, O, M or S,"
                    + " and 1, 1.5 or 2 stop bits, such as 7E1");
        }
        return new AsciiFraming(plain.charAt(0) - '0', plain.charAt(1), Double.parseDouble(plain.substring(2)));
    }

    /** Printing characters, tabs and {@code '\n'} for any line ending. Accents and whatever else is not ASCII go. */
    static String fold(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\R", "\n")
                .replaceAll("[\u2018\u2019]", "'")
                .replaceAll("[\u201C\u201D]", "\"")
                .replaceAll("[\u2010-\u2014\u2212]", "-")
                .replace("ß", "ss")
                .replaceAll("[^ -~\n\t]", "");
    }

    /** Those between the start and the stop. */
    int bits() {
        return parity == 'N' ? dataBits : dataBits + 1;
    }

    /** The shape of its characters, with these lengths of stop. */
    Framing expected(List<Framing.Stop> stops) {
        return new Framing(7, (dataBits == 8 ? "S" : "") + (parity == 'N' ? "" : parity), stops);
    }

    @Override
    public void type(char character, IntConsumer codes) {
        Framing framing = expected(List.of());
        if (character == '\n') {
            codes.accept(framing.code('\r'));
        }
        if (character < 128) {
            codes.accept(framing.code(character));
        }
    }

    @Override
    public int idle() {
        return REST;
    }
}
