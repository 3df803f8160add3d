package radio.shackhand.agent.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** What features have made so far, for later ones to find by its type. */
@ApiStatus.Internal
public class Shared {
    private record Item(@Nullable String radio, Object part) {}

    private final List<Item> items = new ArrayList<>();

    /** Null, which stands for a table that is absent, is left out. */
    public void share(@Nullable Object part) {
        share(null, part);
    }

    /** The same, for a part that belongs to one radio. */
    public void share(@Nullable String radio, @Nullable Object part) {
        if (part != null) {
            items.add(new Item(radio, part));
        }
    }

    public <T> Optional<T> find(Class<T> type) {
        return ofType(type, items.stream()).findFirst();
    }

    public <T> Optional<T> find(Class<T> type, String radio) {
        return ofType(type, items.stream().filter(item -> radio.equals(item.radio())))
                .findFirst();
    }

    public <T> List<T> all(Class<T> type) {
        return ofType(type, items.stream()).toList();
    }

    /** Removes all of a type, and returns them in the order in which they were shared. */
    public <T> List<T> take(Class<T> type) {
        List<T> taken = all(type);
        items.removeIf(item -> type.isInstance(item.part()));
        return taken;
    }

    private static <T> Stream<T> ofType(Class<T> type, Stream<Item> among) {
        return among.map(Item::part).filter(type::isInstance).map(type::cast);
    }
}
