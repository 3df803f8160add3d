package radio.shackhand.testkit.radios;

import java.util.Locale;

/** A TS-590SG. Orders are not answered, and PTT and split are read only from the 37 characters of {@code IF}. */
public final class KenwoodTs590 extends SerialRadio {
    /** The A/B button has been pressed, so it listens on {@code otherVfoHz}, and in split sends on {@code dialHz}. */
    public volatile boolean onVfoB;

    public KenwoodTs590() {
        super(2037, ';');
    }

    @Override
    String answer(String command) {
        if (standby) {
            standby = !command.strip().equals("PS1");
            return command.equals("PS") ? "PS0" : "";
        }
        return switch (command) {
            case "ID" -> "ID023";
            case "FV" -> "FV1.07";
            case "PS" -> "PS1";
            case "AI" -> "AI0";
            case "DA" -> "DA" + bit(data);
            case "PC" -> String.format(Locale.ROOT, "PC%03d", watts);
            case "SM0" -> String.format(Locale.ROOT, "SM0%04d", signalMeter / 8);
            case "SH" -> "SH11";
            case "SL" -> "SL02";
            case "MD" -> "MD" + modeCode();
            case "FR" -> "FR" + bit(onVfoB);
            case "FT" -> "FT" + bit(split != onVfoB);
            case "XT" -> "XT" + bit(xit);
            case "FA" -> String.format(Locale.ROOT, "FA%011d", dialHz);
            case "FB" -> String.format(Locale.ROOT, "FB%011d", otherVfoHz);
            case "IF" -> status();
            default -> obey(command);
        };
    }

    /** While it transmits in split, this tells of the transmitting VFO. */
    private String status() {
        boolean keyed = keyed();
        boolean showsB = onVfoB != (keyed && split);
        return String.format(
                Locale.ROOT,
                "IF%011d     %+05d0%d000%d%d%d0%d0000",
                showsB ? otherVfoHz : dialHz,
                offsetHz,
                bit(xit),
                bit(keyed),
                modeCode(),
                bit(showsB),
                bit(split));
    }

    private int modeCode() {
        return switch (mode) {
            case LSB -> 1;
            case USB -> 2;
            case FM -> 4;
        };
    }

    private String obey(String order) {
        if (order.matches("TX[01]?|RX")) {
            keyByCat(order.startsWith("TX"));
        } else if (order.matches("FA\\d{11}")) {
            dialHz = Long.parseLong(order.substring(2));
        } else if (order.matches("FB\\d{11}")) {
            otherVfoHz = Long.parseLong(order.substring(2));
        } else if (order.matches("FR[01]")) {
            // Choosing the receiver's VFO chooses the transmitter's too.
            onVfoB = order.endsWith("1");
            split = false;
        } else if (order.matches("FT[01]")) {
            split = order.endsWith("1") != onVfoB;
        } else if (order.matches("MD[124]")) {
            mode = order.endsWith("1") ? Mode.LSB : order.endsWith("2") ? Mode.USB : Mode.FM;
        } else if (order.matches("DA[01]")) {
            data = order.endsWith("1");
        } else if (order.matches("PC\\d{3}")) {
            setWatts(Integer.parseInt(order.substring(2)));
        } else if (order.matches("PS[01]")) {
            standby = order.endsWith("0");
        } else if (!order.equals("AI0")) {
            return "?";
        }
        return "";
    }
}
