package radio.shackhand.mailbox;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mailbox's own callsign, and the partner to which each known part of an address leads. Immutable. */
public final class Routes {
    private final String callsign;
    private final Map<String, String> partnerByToken;

    Routes(String callsign, Map<String, String> partnerByToken) {
        this.callsign = callsign;
        this.partnerByToken = Collections.unmodifiableMap(new TreeMap<>(partnerByToken));
    }

    /**
     * A mailbox that forwards nothing.
     *
     * @throws IllegalArgumentException if that is no callsign
     */
    public static Routes of(String callsign) {
        String own = Names.callsign(callsign);
        return new Routes(own, Map.of(own, own));
    }

    /**
     * Adds a partner, which takes mail for its own callsign and for these tokens. Give this mailbox's callsign as the
     * partner to name tokens that mean "here".
     *
     * @throws IllegalArgumentException if a name is malformed, or a token leads elsewhere already
     */
    public Routes via(String partner, List<String> tokens) {
        String call = Names.callsign(partner);
        Map<String, String> more = new TreeMap<>(partnerByToken);
        for (String token : Stream.concat(Stream.of(call), tokens.stream())
                .map(Names::token)
                .toList()) {
            String before = more.put(token, call);
            if (before != null && !before.equals(call)) {
                throw new IllegalArgumentException(
                        token + " leads to both " + before + " and " + call + "; give it one route");
            }
        }
        return new Routes(callsign, more);
    }

    /**
     * The same routes under a new callsign. Mail addressed to the old one is still delivered here.
     *
     * @throws IllegalArgumentException if that is no callsign, or is a partner's
     */
    public Routes renamed(String newCallsign) {
        Routes routes = of(newCallsign);
        if (!routes.callsign.equals(callsign) && partnerByToken.containsValue(routes.callsign)) {
            throw new IllegalArgumentException(
                    routes.callsign + " is a partner of this mailbox, " + callsign + "; give each a folder of its own");
        }
        for (Map.Entry<String, String> route : partnerByToken.entrySet()) {
            String partner = route.getValue().equals(callsign) ? routes.callsign : route.getValue();
            routes = routes.via(partner, List.of(route.getKey()));
        }
        return routes;
    }

    public String callsign() {
        return callsign;
    }

    /** Where the leftmost known token leads: a partner, our own callsign for here, or null if none is known. */
    @Nullable
    String next(String address) {
        // AMTOR has no #, so an area's name must mean the same without it.
        for (String token : address.replace("#", "").split("\\.", -1)) {
            String partner = partnerByToken.get(token);
            if (partner != null) {
                return partner;
            }
        }
        return null;
    }

    Map<String, String> table() {
        return partnerByToken;
    }
}
