package radio.shackhand.mailbox;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The shapes of callsigns, addresses and BIDs. Each check returns upper case, or throws with cause and cure. */
final class Names {
    private static final Pattern CALLSIGN = Pattern.compile("(?=.*[0-9])(?=.*[A-Z])[A-Z0-9][A-Z0-9/]{1,10}[A-Z0-9]");
    private static final Pattern PERSON = Pattern.compile("[A-Z0-9][A-Z0-9/]{0,11}");
    private static final Pattern TOKEN = Pattern.compile("#?[A-Z0-9][A-Z0-9/-]{0,39}");
    private static final Pattern ADDRESS = Pattern.compile("(?=.{1,40}$)" + TOKEN + "(\\." + TOKEN + ")*");
    private static final Pattern BID = Pattern.compile("[!-~]{1,12}");

    private Names() {}

    static boolean isCallsign(String word) {
        return CALLSIGN.matcher(word).matches();
    }

    static String callsign(String text) {
        return checked(text, CALLSIGN, "a callsign; use 3 to 12 letters and figures, as in N0CALL");
    }

    /** Looser than a callsign, since mail also goes to names such as SYSOP. */
    static String person(String text) {
        return checked(text, PERSON, "a callsign or name; use up to 12 letters and figures, as in N0CALL");
    }

    static String token(String text) {
        return checked(text, TOKEN, "one part of an address; use letters and figures with no dots, as in USA")
                .replace("#", "");
    }

    static String address(String text) {
        return checked(text, ADDRESS, "an address; use up to 40 letters, figures and dots, as in W0RLI.CA.USA");
    }

    static String bid(String text) {
        return checked(text, BID, "a BID; use up to 12 characters with no spaces");
    }

    /** A BID as AMTOR can carry it. BIDs are compared in this form, so that one is known again by either link. */
    static String bidOnAir(String bid) {
        return bid.replaceAll("[^A-Z0-9./]", "-");
    }

    /** A callsign without the prefix or suffix of a station away from home. */
    static String home(String callsign) {
        return Arrays.stream(callsign.split("/", -1))
                .max(Comparator.comparingInt(String::length))
                .orElse(callsign);
    }

    /** Those of the callsigns that the name contains: K1ABC/P and F/K1ABC are both K1ABC. */
    static List<String> partsAmong(String name, Set<String> callsigns) {
        return Arrays.stream(name.split("/", -1)).filter(callsigns::contains).toList();
    }

    /** Untrusted text made short and safe for a log or a terminal. */
    static String quote(String text) {
        String start = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return "'" + start.replace('\n', ' ').replaceAll("[^ -~]", "?") + "'";
    }

    private static String checked(String text, Pattern shape, String expected) {
        // Packet systems write a zero with a stroke.
        String name = text.strip().toUpperCase(Locale.ROOT).replace('Ø', '0');
        if (!shape.matcher(name).matches()) {
            throw new IllegalArgumentException(quote(text) + " is not " + expected);
        }
        return name;
    }
}
