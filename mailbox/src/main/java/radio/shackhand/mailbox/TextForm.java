package radio.shackhand.mailbox;

import java.util.ArrayList;
import java.util.List;
import radio.shackhand.modem.amtor.AmtorText;

/** What follows the word TEXT: a title line, any route headers and a blank line, then the message. */
final class TextForm {
    private TextForm() {}

    /** @throws IllegalArgumentException if it is blank or too long */
    static Draft read(Envelope envelope, String body) {
        List<String> lines = body.strip().lines().toList();
        String first = lines.isEmpty() ? "" : lines.get(0).strip();
        String title = first.replaceAll("\\p{Cc}", " ");
        if (title.length() > Draft.LONGEST_TITLE) {
            // The caller left out the title, so the whole line belongs in the text.
            int space = title.lastIndexOf(' ', Draft.LONGEST_TITLE);
            return Draft.of(envelope, title.substring(0, space > 0 ? space : Draft.LONGEST_TITLE), body.strip());
        }
        int next = Math.min(1, lines.size());
        List<String> headers = new ArrayList<>();
        while (next < lines.size() && RouteHeaders.isHeader(lines.get(next))) {
            headers.add(RouteHeaders.fromAir(lines.get(next++)));
        }
        if (!headers.isEmpty() && next < lines.size() && lines.get(next).isBlank()) {
            next++;
        }
        String text = String.join("\n", lines.subList(next, lines.size()));
        return new Draft(envelope, Draft.Kind.PERSONAL, title, String.join("\n", headers), text);
    }

    /** It ends with a line end, which parts a stray ZB from the last word. */
    static String write(Draft draft) {
        // Were the title to fold away to nothing, the first line of the text would be taken for it.
        String title = AmtorText.fold(draft.title()).isBlank() ? "(NO TITLE)" : draft.title();
        String headers = draft.headers().isEmpty() ? "" : RouteHeaders.toAir(draft.headers()) + "\n\n";
        return title + "\n" + headers + draft.text() + "\n";
    }
}
