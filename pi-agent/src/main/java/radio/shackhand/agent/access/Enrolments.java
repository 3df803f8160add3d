package radio.shackhand.agent.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import radio.shackhand.controllers.access.Enrolment;
import radio.shackhand.controllers.access.Roll;
import radio.shackhand.controllers.access.Secret;

/**
 * The operators' files. Only {@code enrol} writes {@code NAME.key}. It first makes {@code ID.used}, which only the
 * station writes afterwards. So the two need no lock, and a missing count is always a lost one.
 */
public final class Enrolments {
    public static final int SHORTEST_LIST = 10;
    public static final int LONGEST_LIST = 500;

    /** The 160 bits that RFC 4226 recommends. */
    private static final int KEY_BYTES = 20;

    private static final String KEY_FORM = "[0-9a-f]{16} [0-9a-f]{40} \\d{1,4}";

    private final AccessFolder folder;

    public Enrolments(Path data) {
        folder = new AccessFolder(data);
    }

    /** Operators' names become names of files. */
    public static boolean isName(String name) {
        return name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,31}");
    }

    /** Whether the operator has a file, usable or not. */
    public boolean has(String operator) {
        return Files.exists(folder.file(keyFile(operator)), LinkOption.NOFOLLOW_LINKS);
    }

    /**
     * Enrols the operator, in place of any earlier enrolment, and returns the key.
     *
     * @param listed the length of a printed list; 0 for TOTP
     */
    public byte[] enrol(String operator, int listed, RandomGenerator random) throws IOException {
        if (listed != 0 && (listed < SHORTEST_LIST || listed > LONGEST_LIST)) {
            throw new IllegalArgumentException("no list has " + listed + " codes");
        }
        byte[] key = new byte[KEY_BYTES];
        do {
            random.nextBytes(key);
        } while (list(key, listed).stream().distinct().count() < listed);
        Optional<String> earlier = idOf(operator);
        String id = HexFormat.of().toHexDigits(random.nextLong());
        recordUse(id, 0);
        folder.write(keyFile(operator), id + " " + HexFormat.of().formatHex(key) + " " + listed);
        if (earlier.isPresent()) {
            // A copy of the old key is useless without this. The new one stands even if it cannot be removed.
            var unused = folder.file(usedFile(earlier.get())).toFile().delete();
        }
        return key;
    }

    /** The codes of a printed list, in order. */
    public static List<String> list(byte[] key, int listed) {
        return LongStream.range(0, listed).mapToObj(new Secret(key)::code).toList();
    }

    public Roll roll(List<String> operators) {
        List<Enrolment> enrolments = new ArrayList<>();
        Map<String, String> unusable = new LinkedHashMap<>();
        for (String operator : operators) {
            String enrol = "run `shackhand enrol " + operator;
            try {
                read(operator)
                        .ifPresentOrElse(
                                enrolments::add,
                                () -> unusable.put(operator, operator + " is not enrolled; " + enrol + "`"));
            } catch (IOException e) {
                String cure = e.getCause() == null ? enrol + " --replace`" : "check its owner and its disk";
                unusable.put(operator, operator + " cannot unlock, because " + e.getMessage() + "; " + cure);
            }
        }
        return new Roll(List.copyOf(enrolments), unusable);
    }

    void recordUse(String id, long next) throws IOException {
        folder.write(usedFile(id), Long.toString(next));
    }

    /** The first of an enrolment's codes that is still unused. */
    Optional<Long> count(String id) throws IOException {
        return folder.read(usedFile(id), "\\d{1,18}").map(fields -> Long.valueOf(fields.get(0)));
    }

    private Optional<Enrolment> read(String operator) throws IOException {
        List<String> fields = folder.read(keyFile(operator), KEY_FORM).orElse(null);
        if (fields == null) {
            return Optional.empty();
        }
        String id = fields.get(0);
        long next = count(id)
                .orElseThrow(
                        () -> new IOException(folder.file(usedFile(id)) + ", the count of used codes, is missing"));
        var secret = new Secret(HexFormat.of().parseHex(fields.get(1)));
        return Optional.of(new Enrolment(operator, id, secret, Integer.parseInt(fields.get(2)), next));
    }

    Optional<String> idOf(String operator) {
        try {
            return folder.read(keyFile(operator), KEY_FORM).map(fields -> fields.get(0));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    static String keyFile(String operator) {
        if (!isName(operator)) {
            throw new IllegalArgumentException("not an operator's name");
        }
        return operator + ".key";
    }

    private static String usedFile(String id) {
        return id + ".used";
    }
}
