package radio.shackhand.mailbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The operator's pages for callers: {@code info/NAME.txt}. A name from the air is looked up, never made into a path. */
final class InfoFiles {
    private static final Pattern FILE = Pattern.compile("([A-Z0-9]{1,12})\\.TXT");
    private static final int LARGEST_BYTES = 16_000;
    private static final int MOST_FILES = 50;

    private InfoFiles() {}

    static Map<String, Path> list(Path mailboxFolder) throws MailException {
        Path folder = mailboxFolder.resolve("info");
        var files = new TreeMap<String, Path>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                for (Path entry : entries) {
                    Matcher name =
                            FILE.matcher(String.valueOf(entry.getFileName()).toUpperCase(Locale.ROOT));
                    if (name.matches() && Files.isRegularFile(entry)) {
                        files.put(name.group(1), entry);
                    }
                    if (files.size() > MOST_FILES) {
                        files.pollLastEntry();
                    }
                }
            } catch (IOException | DirectoryIteratorException e) {
                throw unfit(folder, "cannot be read; check its permissions");
            }
        }
        return files;
    }

    static String read(Path file) throws MailException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw unfit(file, "is over " + LARGEST_BYTES + " bytes; split it");
            }
            return TextFile.decode(bytes).stripTrailing();
        } catch (CharacterCodingException e) {
            throw unfit(file, "is not UTF-8 text; save it as UTF-8");
        } catch (IOException e) {
            throw unfit(file, "cannot be read; check its permissions");
        }
    }

    private static MailException unfit(Path path, String why) {
        return new MailException(MailException.Kind.UNAVAILABLE, path + " " + why);
    }
}
