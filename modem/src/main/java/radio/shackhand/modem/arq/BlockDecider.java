package radio.shackhand.modem.arq;

/**
 * Decides which block was heard, if any: memory ARQ. Copies of a text block are added up until it is beyond doubt. RQ
 * blocks and calls come between the copies, and are recognised and left out.
 */
final class BlockDecider {
    /**
     * The doubt with which a block may print, times the share of copies that have lately been refused. The more that are
     * refused, the more pass narrowly, so this holds errors near 1 character in 10,000 on any path.
     */
    private static final double DOUBT_BUDGET = 0.0012;

    private static final double LEAST_DOUBT = 0.005;
    private static final double MOST_DOUBT = 0.02;

    /** Each copy: about 20 s, which spans several fades. */
    private static final double REFUSED_FOLLOW = 0.02;

    /** Where bits are missing from a strong block, noise chooses among the codes that fit the rest, and seems sure. */
    private static final double CUT_DOUBT = 5e-4;

    private static final double STRONG_ODDS = 1e20;

    /** An end or a changeover that was never sent costs more than a character. */
    private static final double SERVICE_CERTAINTY = 0.9999;

    private static final double IDENTITY_CERTAINTY = 0.99;

    /** Pure noise reaches these odds over silence about once in a million blocks. */
    private static final double PRESENT_ODDS = 1e6;

    // The weights, against 1 for text, of what else a burst may be.
    private static final double SILENCE = 0.2;
    private static final double JUNK = 1e-3;
    private static final double REPEAT = 0.3;
    private static final double RARE = 0.01;

    private final BlockMemory memory = new BlockMemory();
    private int service;
    private double serviceWeight;
    private double total;
    private double refused = DOUBT_BUDGET / LEAST_DOUBT / 2;

    BlockDecider() {
        forget();
    }

    void forget() {
        memory.forget(false);
    }

    int judge(CodeOdds odds, Link link) {
        // Identity blocks follow each other unacknowledged, so two in a row need not be copies.
        if (link.phase() != Link.Phase.RECEIVE) {
            memory.forget(link.phase() == Link.Phase.CHECK);
        }
        double copy = memory.oddsOfCopy(odds);
        total = copy + SILENCE + JUNK * odds.ofJunk(0) * odds.ofJunk(1) * odds.ofJunk(2);
        serviceWeight = 0;
        consider(odds, Burst.REPEAT, REPEAT);
        consider(odds, Burst.GIVE, link.phase() == Link.Phase.ASK ? 1 : RARE);
        consider(odds, Burst.END, RARE);
        for (int index = 0; !link.master() && index < link.called().callBlocks(); index++) {
            consider(odds, link.called().callBlock(index), isPlainCall(link, index) ? 0 : REPEAT);
        }
        memory.add(odds, copy / total);
        if (serviceWeight > serviceCertainty(link) * total && odds.ofBurst(service) > PRESENT_ODDS) {
            return service;
        }
        int block = memory.best();
        double allowed = Math.max(LEAST_DOUBT, Math.min(MOST_DOUBT, DOUBT_BUDGET / refused));
        boolean sure = 1 - memory.certainty() * copy / total < (isCut(odds, block) ? CUT_DOUBT : allowed);
        refused += REFUSED_FOLLOW * copy / total * ((sure ? 0 : 1) - refused);
        if (!sure || odds.ofBurst(block) < PRESENT_ODDS) {
            return Burst.NONE;
        }
        forget();
        return block;
    }

    /** Whether one code is strong, and another has under half its evidence. */
    private static boolean isCut(CodeOdds odds, int block) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int position = 0; position < 3; position++) {
            least = Math.min(least, odds.ofAlone(position, Burst.code(block, position)));
            most = Math.max(most, odds.ofAlone(position, Burst.code(block, position)));
        }
        return most > STRONG_ODDS && least * least < most;
    }

    /** While identifying, any block may come, and that takes about a ten-thousandth from each that is named. */
    private static double serviceCertainty(Link link) {
        return link.phase() == Link.Phase.CHECK ? IDENTITY_CERTAINTY : SERVICE_CERTAINTY;
    }

    /** The third block of a seven-letter call is three plain letters, and text may say the same. */
    private static boolean isPlainCall(Link link, int index) {
        return index == 2 && link.phase() != Link.Phase.CHECK;
    }

    private void consider(CodeOdds odds, int block, double prior) {
        double weight = prior * odds.ofBurst(block);
        total += weight;
        if (weight > serviceWeight) {
            serviceWeight = weight;
            service = block;
        }
    }
}
