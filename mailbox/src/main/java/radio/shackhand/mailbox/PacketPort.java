package radio.shackhand.mailbox;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What every contact on one packet link has in common. A malformed area throws IllegalArgumentException.
 *
 * @param link a name for the list of stations heard
 * @param area what follows our callsign in a route header, such as {@code MA.USA.NOAM}; may be empty
 * @param partners the stations that may collect their queues when they call on this link, without SSIDs
 * @param charsets those that the operator has named, by partner
 * @param widest the widest protocol that the link can carry; RLI unless it is named
 * @param protocols the widest to use with each partner for which the operator has named one
 */
public record PacketPort(
        String link,
        String area,
        Set<String> partners,
        Assistants assistants,
        Map<String, Charset> charsets,
        Forwarding widest,
        Map<String, Forwarding> protocols) {
    public PacketPort {
        area = checkedArea(area);
        partners = Set.copyOf(partners);
        charsets = Map.copyOf(charsets);
        protocols = Map.copyOf(protocols);
    }

    public PacketPort(
            String link, String area, Set<String> partners, Assistants assistants, Map<String, Charset> charsets) {
        this(link, area, partners, assistants, charsets, Forwarding.RLI, Map.of());
    }

    public PacketPort(String link, String area, Set<String> partners, Assistants assistants) {
        this(link, area, partners, assistants, Map.of());
    }

    Forwarding widestFor(String station, boolean calling) {
        // A caller may be LinBPQ, which would hang up on our SID.
        Forwarding usual = widest == Forwarding.FBB && !calling ? Forwarding.RLI : widest;
        return protocols.getOrDefault(station, usual).atMost(widest);
    }

    /** Throws unless it writes ASCII as ASCII, which the protocol's own words need. */
    public static Charset checkedCharset(String name) {
        String ascii = IntStream.range(0, 0x7f).mapToObj(Character::toString).collect(Collectors.joining());
        return Optional.of(name)
                .filter(each -> each.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(each))
                .map(Charset::forName)
                .filter(each ->
                        each.canEncode() && new PacketCharset(each).write(ascii).equals(ascii))
                .orElseThrow(() -> new IllegalArgumentException(Names.quote(name)
                        + " is no character set for packet; use one such as cp437, cp850, windows-1252 or utf-8"));
    }

    /** In upper case. */
    public static String checkedArea(String area) {
        return area.isEmpty() ? area : Names.address(area);
    }
}
