package radio.shackhand.testkit.radios;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;

/** An IC-7300 on CI-V, with its echo off. Like an IC-9700, it refuses to be read just after it has been keyed. */
public final class IcomIc7300 extends SerialRadio {
    private static final HexFormat HEX = HexFormat.of();
    private static final String TO_RADIO = "(fe)+94e0";
    private static final String FROM_RADIO = "fefee094";
    private static final String GOOD = "fb";
    private static final String REFUSED = "fa";
    private static final long BUSY_NANOS = 120_000_000;

    private long busyToNanos = System.nanoTime();

    public IcomIc7300() {
        super(3073, (char) 0xfd);
    }

    @Override
    String answer(String frame) {
        String command =
                HEX.formatHex(frame.getBytes(StandardCharsets.ISO_8859_1)).replaceFirst(TO_RADIO, "");
        if (standby && !command.equals("1801")) {
            return "";
        }
        String value = read(command);
        String answer = value.isEmpty() ? obey(command) : System.nanoTime() < busyToNanos ? REFUSED : command + value;
        return new String(HEX.parseHex(FROM_RADIO + answer), StandardCharsets.ISO_8859_1);
    }

    private String read(String command) {
        return switch (command) {
            case "03", "2500" -> decimal(dialHz, 5);
            case "2501" -> decimal(otherVfoHz, 5);
            case "04" -> modeCode() + "01";
            case "2600", "2601" -> modeCode() + "0" + bit(data) + "01";
            case "0f" -> "0" + bit(split);
            case "1900" -> "94";
            case "1a03" -> "28";
            case "1a06" -> data ? "0101" : "0000";
            case "140a" -> level(watts * 255 / 100);
            case "1502" -> level(signalMeter);
            case "1512" -> level(keyed() ? swrMeter : 0);
            case "1c00" -> "0" + bit(keyed());
            case "2100" -> decimal(Math.abs(offsetHz), 2) + "0" + bit(offsetHz < 0);
            case "2102" -> "0" + bit(xit);
            default -> "";
        };
    }

    private String modeCode() {
        return switch (mode) {
            case LSB -> "00";
            case USB -> "01";
            case FM -> "05";
        };
    }

    private String obey(String order) {
        if (order.matches("1c000[01]")) {
            keyByCat(order.endsWith("1"));
            busyToNanos = System.nanoTime() + (order.endsWith("1") ? BUSY_NANOS : 0);
        } else if (order.matches("(05|2500)\\d{10}")) {
            dialHz = Long.parseLong(reversed(order.substring(order.length() - 10)));
        } else if (order.matches("2501\\d{10}")) {
            otherVfoHz = Long.parseLong(reversed(order.substring(4)));
        } else if (order.matches("0f0[01]")) {
            split = order.endsWith("1");
        } else if (order.matches("26000[015]0[01]0[123]")) {
            mode = order.charAt(5) == '0' ? Mode.LSB : order.charAt(5) == '1' ? Mode.USB : Mode.FM;
            data = order.charAt(7) == '1';
        } else if (order.matches("140a0\\d{3}")) {
            setWatts(Math.round(Integer.parseInt(order.substring(4)) / 2.55f));
        } else if (order.matches("180[01]")) {
            standby = order.endsWith("0");
        } else if (!order.equals("0700")) {
            return REFUSED;
        }
        return GOOD;
    }

    private static String level(int of255) {
        return String.format(Locale.ROOT, "%04d", of255);
    }

    /** Two digits to a byte, the lowest byte first. */
    private static String decimal(long number, int bytes) {
        return reversed(String.format(Locale.ROOT, "%0" + 2 * bytes + "d", number));
    }

    private static String reversed(String digits) {
        var pairs = new StringBuilder();
        for (int at = digits.length(); at > 0; at -= 2) {
            pairs.append(digits, at - 2, at);
        }
        return pairs.toString();
    }
}
