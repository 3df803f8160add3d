package radio.shackhand.agent.access;

import java.io.IOException;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;

/** One line of words that a feature keeps beside the latches. */
@ApiStatus.Internal
public final class Memo extends DiskWriter<String> {
    private final AccessFolder folder;
    private final String file;

    Memo(AccessFolder folder, String file, Bell worker) {
        super(worker);
        this.folder = folder;
        this.file = file;
    }

    /** It must match {@code form}. Null if it was never written. */
    public @Nullable String read(String form) throws IOException {
        return folder.read(file, form).map(words -> String.join(" ", words)).orElse(null);
    }

    @Override
    void write(String words) throws IOException {
        folder.write(file, words);
    }
}
