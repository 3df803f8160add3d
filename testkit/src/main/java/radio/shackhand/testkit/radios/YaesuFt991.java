package radio.shackhand.testkit.radios;

import java.util.Locale;

/** An FT-991. Orders are not answered, and what it does not know is answered with a question mark. */
public final class YaesuFt991 extends SerialRadio {
    /** In FM: 0 for simplex, 1 to transmit 600 kHz up, and 2 for as far down. */
    public volatile int repeaterShift;

    public YaesuFt991() {
        super(1035, ';');
    }

    @Override
    String answer(String command) {
        if (standby) {
            standby = !command.equals("PS1");
            return "";
        }
        return switch (command) {
            case "PC" -> String.format(Locale.ROOT, "PC%03d", watts);
            case "SM0" -> String.format(Locale.ROOT, "SM0%03d", signalMeter);
            case "RM6" -> String.format(Locale.ROOT, "RM6%03d", keyed() ? swrMeter : 0);
            case "ID" -> "ID0570";
            case "PS" -> "PS1";
            case "AI" -> "AI0";
            case "NA0" -> "NA00";
            case "SH0" -> "SH014";
            case "EX032" -> "EX0321";
            case "EX082" -> "EX0820600";
            case "OS0" -> mode == Mode.FM ? "OS0" + repeaterShift : "?";
            case "MD0" -> "MD0" + modeCode();
            case "TX" -> "TX" + bit(keyed());
            case "FT" -> "FT" + bit(split);
            case "XT" -> "XT" + bit(xit);
            case "FA" -> String.format(Locale.ROOT, "FA%09d", dialHz);
            case "FB" -> String.format(Locale.ROOT, "FB%09d", otherVfoHz);
            case "IF" ->
                String.format(
                        Locale.ROOT,
                        "IF001%09d%+05d0%d%c0000%d",
                        dialHz,
                        offsetHz,
                        bit(xit),
                        modeCode(),
                        repeaterShift);
            default -> obey(command);
        };
    }

    private char modeCode() {
        return switch (mode) {
            case LSB -> data ? '8' : '1';
            case USB -> data ? 'C' : '2';
            case FM -> data ? 'A' : '4';
        };
    }

    private String obey(String order) {
        if (order.matches("TX[01]")) {
            keyByCat(order.equals("TX1"));
        } else if (order.matches("FA\\d{9}")) {
            dialHz = Long.parseLong(order.substring(2));
        } else if (order.matches("FB\\d{9}")) {
            otherVfoHz = Long.parseLong(order.substring(2));
        } else if (order.matches("FT[23]")) {
            split = order.endsWith("3");
        } else if (order.matches("MD0[1248CA]")) {
            mode = order.matches("...[18]") ? Mode.LSB : order.matches("...[2C]") ? Mode.USB : Mode.FM;
            data = order.matches("...[8CA]");
        } else if (order.matches("PC\\d{3}")) {
            setWatts(Integer.parseInt(order.substring(2)));
        } else if (order.matches("PS[01]")) {
            standby = order.endsWith("0");
        } else if (!order.matches("AI0|EX032\\d|BS\\d\\d")) {
            return "?";
        }
        return "";
    }
}
