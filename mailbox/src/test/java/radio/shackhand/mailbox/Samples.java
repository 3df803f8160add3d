package radio.shackhand.mailbox;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Mail in several scripts, with whatever means something to a link. */
final class Samples {
    private static final List<String> WORDS = List.of(
            "Hello Hank, ",
            "5 mW ",
            "McDonald's iPhone ",
            "QRZ? ",
            "Grüße aus Köln ",
            "Встреча завтра утром ",
            "Καλημέρα ",
            "明天见",
            "こんにちは",
            "안녕 ",
            "שלום ",
            "مرحبا ",
            "नमस्ते ",
            "👍🏽",
            "e\u0301",
            "“It’s €5” — ",
            "+?",
            "+",
            "?",
            "=",
            "=U",
            "ZB",
            "NNNN",
            "ZCZC",
            "\\_|~`^[]{}<>@#$%&*;!\"",
            " ",
            "   ");

    private static final List<String> LINES = List.of(
            "\n",
            "\n",
            "\n\n\n",
            "  \n",
            "\t",
            "\u001a",
            "\u000e",
            "\u0005",
            "\0",
            "\n/EX\n",
            "\nTEXT ",
            "\nPART 0\n",
            "\nR:260301/1200Z 1@X1X\n",
            "\nFF\n",
            "\nSP K1ABC\n",
            "\u2028",
            "\ufeff");

    private Samples() {}

    static Draft draft(SplittableRandom random, Envelope envelope, int pieces) {
        String text = random.ints(pieces, 0, 4)
                .mapToObj(kind -> pick(random, kind == 0 ? LINES : WORDS))
                .collect(Collectors.joining());
        return Draft.of(envelope, pick(random, WORDS) + "#" + envelope.to(), text);
    }

    private static String pick(SplittableRandom random, List<String> pieces) {
        return pieces.get(random.nextInt(pieces.size()));
    }
}
