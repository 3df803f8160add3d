package radio.shackhand.mailbox;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds rows in a damaged SQLite file, page by page, as sqlite.org/fileformat2.html lays them out. SQLite itself reaches
 * a row only through the header, the schema and the pages above it, so one bad page can hide every message.
 */
record PageScan(RandomAccessFile file) {
    @FunctionalInterface
    interface Finder {
        /** Each value is given as text, a blob with a character for each byte, and the first is the row's id. */
        void found(@Nullable String[] values) throws MailException;
    }

    private static final int PAGE = 4096;
    private static final int TABLE_LEAF = 13;
    private static final int LEAF_HEADER = 8;

    // How much of a row stays in its own page; the rest is in a chain of overflow pages.
    private static final int MOST_LOCAL = PAGE - 35;
    private static final int LEAST_LOCAL = (PAGE - 12) * 32 / 255 - 23;

    /** Twice the longest parcel. */
    private static final int LONGEST_ROW = 500_000;

    static void scan(Path path, Finder finder) throws IOException, MailException {
        if (!Files.isRegularFile(path)) {
            return;
        }
        try (var file = new RandomAccessFile(path.toFile(), "r")) {
            var scan = new PageScan(file);
            // Page 1 holds only the schema.
            for (long number = 2; (number - 1) * PAGE < file.length(); number++) {
                scan.leaf(scan.page(number), finder);
            }
        }
    }

    private void leaf(ByteBuffer page, Finder finder) throws MailException {
        int cells = page.get(0) == TABLE_LEAF ? Math.min(page.getChar(3), (PAGE - LEAF_HEADER) / 2) : 0;
        for (int cell = 0; cell < cells; cell++) {
            @Nullable String[] values;
            try {
                values = row(page.position(page.getChar(LEAF_HEADER + 2 * cell)));
            } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
                continue;
            }
            finder.found(values);
        }
    }

    private @Nullable String[] row(ByteBuffer cell) {
        int size = size(varint(cell));
        long id = varint(cell);
        int spilt = LEAST_LOCAL + (size - LEAST_LOCAL) % (PAGE - 4);
        int local = size <= MOST_LOCAL ? size : spilt <= MOST_LOCAL ? spilt : LEAST_LOCAL;
        byte[] payload = new byte[size];
        cell.get(payload, 0, local);
        long next = local < size ? Integer.toUnsignedLong(cell.getInt()) : 0;
        for (int at = local; at < size; at += PAGE - 4) {
            ByteBuffer overflow = page(next);
            next = Integer.toUnsignedLong(overflow.getInt());
            overflow.get(payload, at, Math.min(PAGE - 4, size - at));
        }
        ByteBuffer types = ByteBuffer.wrap(payload);
        int headerSize = size(varint(types));
        ByteBuffer body = ByteBuffer.wrap(payload).position(headerSize);
        List<@Nullable String> values = new ArrayList<>();
        while (types.position() < headerSize) {
            values.add(value(size(varint(types)), body));
        }
        values.set(0, String.valueOf(id));
        return values.toArray(new String[0]);
    }

    private static @Nullable String value(int type, ByteBuffer body) {
        if (type == 0) {
            return null;
        }
        if (type == 8 || type == 9) {
            return String.valueOf(type - 8);
        }
        if (type <= 6) {
            long number = body.get();
            for (int more = (type == 6 ? 8 : type == 5 ? 6 : type) - 1; more > 0; more--) {
                number = number << 8 | (body.get() & 0xff);
            }
            return String.valueOf(number);
        }
        if (type < 12) {
            throw new IllegalArgumentException("the store holds no fractions");
        }
        byte[] text = new byte[(type - 12) / 2];
        body.get(text);
        return new String(text, type % 2 == 0 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }

    private static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int i = 0; i < 8; i++) {
            byte next = bytes.get();
            value = value << 7 | (next & 0x7f);
            if (next >= 0) {
                return value;
            }
        }
        return value << 8 | (bytes.get() & 0xff);
    }

    private static int size(long value) {
        if (value < 0 || value > LONGEST_ROW) {
            throw new IllegalArgumentException("no row is so long");
        }
        return (int) value;
    }

    private ByteBuffer page(long number) {
        byte[] bytes = new byte[PAGE];
        try {
            file.seek((number - 1) * PAGE);
            file.readFully(bytes);
        } catch (IOException e) {
            // What lies beyond the end, or on a bad block, stays zero.
        }
        return ByteBuffer.wrap(bytes);
    }
}
