package radio.shackhand.mailbox;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** One SQLite connection, with its failures put in the operator's terms. Values reach SQL only as parameters. */
final class Database implements AutoCloseable {
    @FunctionalInterface
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    @FunctionalInterface
    interface Work<T> {
        T run() throws MailException;
    }

    /** Far longer than any write of ours, and shorter than a caller's patience. */
    private static final int BUSY_MS = 5000;

    // SQLite's primary result codes.
    private static final int BUSY = 5;
    private static final int CORRUPT = 11;
    private static final int FULL = 13;
    private static final int NOT_A_DATABASE = 26;

    private final Path file;
    private final Connection connection;
    private final List<Runnable> afterCommit = new ArrayList<>();

    Database(Path file) throws MailException {
        this.file = file;
        var config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MS);
        config.setGetGeneratedKeys(false);
        // In WAL mode anything less can lose a commit to a power cut.
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        try {
            // As a URI, so that a ? in a folder's name is not read as the start of options.
            connection = config.createConnection(
                    "jdbc:sqlite:" + file.toAbsolutePath().toUri());
        } catch (SQLException e) {
            throw explain(e);
        } catch (LinkageError e) {
            throw noLibrary(e);
        }
    }

    <T> List<T> query(String sql, Row<T> reader, @Nullable Object... values) throws MailException {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet rows = statement.executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        } catch (SQLException e) {
            throw explain(e);
        } catch (IllegalArgumentException e) {
            throw damaged("a row is not as it was written: " + e.getMessage());
        }
    }

    /** The first column of the first row, or 0 if there is none. */
    long number(String sql, @Nullable Object... values) throws MailException {
        List<Long> found = query(sql, row -> row.getLong(1), values);
        return found.isEmpty() ? 0 : found.get(0);
    }

    /** Returns how many rows changed. */
    int update(String sql, @Nullable Object... values) throws MailException {
        try (PreparedStatement statement = prepare(sql, values)) {
            return statement.executeUpdate();
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    void script(String sql) throws MailException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    /** Does all of the work or none, and returns once it is on disk. */
    <T> T write(Work<T> work) throws MailException {
        // The lock is taken first, since SQLite does not wait for one that a reader asks for later.
        T result = inTransaction("BEGIN IMMEDIATE", work);
        List<Runnable> due = List.copyOf(afterCommit);
        afterCommit.clear();
        due.forEach(Runnable::run);
        return result;
    }

    /** Shows the work one moment's state, whatever other processes write meanwhile. */
    <T> T read(Work<T> work) throws MailException {
        return inTransaction("BEGIN", work);
    }

    void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    MailException damaged(String how) {
        return StoreFile.damaged(file, how);
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            // Every commit is on disk already, and the next open tidies the log.
        }
    }

    private <T> T inTransaction(String begin, Work<T> work) throws MailException {
        script(begin);
        boolean committed = false;
        try {
            T result = work.run();
            script("COMMIT");
            committed = true;
            return result;
        } finally {
            if (!committed) {
                rollBack();
            }
        }
    }

    void rollBack() {
        afterCommit.clear();
        try {
            script("ROLLBACK");
        } catch (MailException e) {
            // After a full disk SQLite has rolled back by itself, and the first failure is the one to report.
        }
    }

    private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof Enum<?> word ? Schema.word(word) : values[i]);
        }
        return statement;
    }

    private MailException explain(SQLException e) {
        Throwable cause = e.getCause();
        if (cause != null && e.getErrorCode() == 0) {
            return noLibrary(cause);
        }
        return switch (e.getErrorCode() & 0xff) {
            case CORRUPT, NOT_A_DATABASE -> damaged("SQLite cannot read it");
            case FULL -> new MailException(MailException.Kind.FULL, "no room to write " + file + "; free some disk");
            case BUSY ->
                new MailException(
                        MailException.Kind.UNAVAILABLE,
                        "another program has kept " + file + " locked for 5 s; close it, or try again");
            default ->
                new MailException(
                        MailException.Kind.UNAVAILABLE,
                        "cannot use " + file + " (" + e.getMessage()
                                + "); check that its disk has room and that you may write to it and to its folder");
        };
    }

    private static MailException noLibrary(Throwable cause) {
        return new MailException(
                MailException.Kind.UNAVAILABLE,
                "cannot load SQLite (" + cause.getMessage() + "); it unpacks into "
                        + System.getProperty("java.io.tmpdir") + ", which must have room and allow execution");
    }
}
