package radio.shackhand.mailbox.fbb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Seeded with {@code -Dseed=N}, and made longer with {@code -Drounds=N}. The peers' tests show that these are their formats. */
class FormatsTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 300);

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));

    /** Noise over a small or a large alphabet, with repeats from near and far. */
    private String bytes(int length) {
        var raw = new StringBuilder();
        int alphabet = 1 << random.nextInt(9);
        while (raw.length() < length) {
            if (raw.isEmpty() || random.nextInt(8) > 0) {
                raw.append((char) random.nextInt(alphabet));
            } else {
                int from = Math.max(0, raw.length() - random.nextInt(1, 2200));
                raw.append(raw.substring(from, Math.min(raw.length(), from + random.nextInt(100))));
            }
        }
        return raw.substring(0, length);
    }

    private String spoil(String raw) {
        int at = random.nextInt(raw.length());
        String other = Character.toString(raw.charAt(at) ^ random.nextInt(1, 256));
        return raw.substring(0, at)
                + List.of(other, "", other + raw.charAt(at)).get(random.nextInt(3))
                + (random.nextInt(10) == 0 ? "" : raw.substring(at + 1));
    }

    /** Null if it does not end. */
    private static Transfer read(String raw) throws Malformed {
        var transfer = new Transfer(10_000);
        for (int i = 0; i < raw.length(); i++) {
            if (transfer.add((byte) raw.charAt(i))) {
                return transfer;
            }
        }
        return null;
    }

    @Test
    void whatIsPackedUnpacks() throws Malformed {
        for (int round = 0; round < ROUNDS; round++) {
            // The long ones pass the point at which the code halves its counts.
            String raw = bytes(random.nextInt(round % 100 == 0 ? 250_000 : 1 << random.nextInt(12)));
            boolean crc = random.nextBoolean();
            assertThat(Lzhuf.unpack(Lzhuf.pack(raw, crc), crc, raw.length())).isEqualTo(raw);
        }
    }

    @Test
    void aSmallMessageCannotUnpackBeyondTheLimit() {
        String bomb = Lzhuf.pack("x".repeat(100_000), true);
        assertThat(bomb.length()).isLessThan(3000);
        assertThatThrownBy(() -> Lzhuf.unpack(bomb, true, 99_999)).hasMessageContaining("over 99999 bytes");
        assertThatThrownBy(() -> Lzhuf.unpack("\u00ff".repeat(9), false, 10)).hasMessageContaining("over 10 bytes");
        assertThatThrownBy(() -> Lzhuf.unpack("\t\0\0\0", false, 10)).hasMessageContaining("ends too soon");
    }

    @Test
    void anyDataIsRefusedOrUnpacksToItsStatedLength() {
        int unpacked = 0;
        for (int round = 0; round < ROUNDS; round++) {
            int size = random.nextInt(500);
            try {
                String data = "" + (char) (size % 256) + (char) (size / 256) + "\0\0" + bytes(random.nextInt(500));
                assertThat(Lzhuf.unpack(data, false, 500)).hasSize(size);
                unpacked++;
            } catch (Malformed e) {
                assertThat(e).hasMessageMatching(".*(too soon|its length)");
            }
        }
        assertThat(unpacked).isBetween(1, ROUNDS - 1);
    }

    @Test
    void aSpoiledTransferNeverGivesOtherData() throws Malformed {
        for (int round = 0; round < ROUNDS; round++) {
            String raw = bytes(random.nextInt(1000));
            String packed = Lzhuf.pack(raw, true);
            int offset = random.nextInt(Lzhuf.PREFIX, packed.length() + 1);
            Transfer resumed = read(Transfer.write("Title", packed, offset));
            assertThat(resumed.offset() + resumed.title()).isEqualTo(offset + "Title");
            assertThat(resumed.data()).isEqualTo(packed.substring(0, Lzhuf.PREFIX) + packed.substring(offset));
            try {
                Transfer spoiled = read(spoil(Transfer.write("Title", packed, 0)));
                assertThat(spoiled == null ? raw : Lzhuf.unpack(spoiled.data(), true, 1000))
                        .isEqualTo(raw);
            } catch (Malformed expected) {
                // As nearly all are.
            }
        }
    }

    @Test
    void aWinlinkMessageReadsBackAndASpoiledOneIsRefusedOrKeepsItsContent() throws Malformed {
        for (int round = 0; round < ROUNDS; round++) {
            String body = bytes(random.nextInt(30));
            String file = bytes(random.nextInt(30));
            String raw = "Mid: X\r\nBody: " + body.length() + "\r\nFile: " + file.length() + " a b.txt\r\n\r\n" + body
                    + "\r\n" + file + "\r\n";
            assertThat(B2Message.read(raw).write()).isEqualTo(raw);
            assertThat(B2Message.read(raw).parts())
                    .containsExactly(new B2Message.File("", body), new B2Message.File("a b.txt", file));
            String spoiled = spoil(raw);
            B2Message read;
            try {
                read = B2Message.read(spoiled);
            } catch (Malformed e) {
                continue;
            }
            assertThat(spoiled).endsWith(read.content());
            assertThat(B2Message.read(read.write())).isEqualTo(read);
        }
    }

    @Test
    void anyTextCrossesAHeaderLine() {
        UnaryOperator<String> plain = UnaryOperator.identity();
        assertThat(EncodedWords.read("Re: =?ISO-8859-1?q?Caf=E9_=24?= =?utf-8?B?4oKs?= =?mars?q?x?=", plain))
                .isEqualTo("Re: Café $€=?mars?q?x?=");
        List<String> pieces = List.of("=?", "?=", "utf-8", "?q?", "?b?", " ", "\r\n", "é", "日本", "😀", "=4", "A");
        for (int round = 0; round < ROUNDS; round++) {
            String text = String.join(
                    "", random.ints(8, 0, pieces.size()).mapToObj(pieces::get).toList());
            assertThat(EncodedWords.write(text)).matches("[ -~]*");
            assertThat(EncodedWords.read(EncodedWords.write(text), plain)).isEqualTo(text);
            assertThat(EncodedWords.read(text, plain).length()).isLessThanOrEqualTo(text.length());
        }
    }
}
