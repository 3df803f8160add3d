package radio.shackhand.mailbox;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.amtor.AmtorEncoder;
import radio.shackhand.modem.amtor.AmtorPrinter;
import radio.shackhand.modem.amtor.AmtorText;

/**
 * An ARQ link, code by code, so that an error can also be a lost shift. It turns round at the first +? to be copied, and
 * what is still queued waits for the next over.
 */
final class ArqPath {
    /** Each call returns what the station then has to send. */
    public interface End {
        String received(String text);

        String acknowledged(int characters);

        static End of(AmtorSession session) {
            return new End() {
                @Override
                public String received(String text) {
                    return session.received(text, 0).text();
                }

                @Override
                public String acknowledged(int characters) {
                    return session.acknowledged(characters, 0).text();
                }
            };
        }
    }

    final Map<String, Integer> mishaps = new TreeMap<>();

    /** What a teleprinter would have shown of both stations in the last contact. */
    final StringBuilder printed = new StringBuilder();

    /** One code in this many is wrong, or none if it is 0. */
    int garbleOneIn;

    private final SplittableRandom random;
    private long codesLeft;

    ArqPath(SplittableRandom random) {
        this.random = random;
    }

    /** One contact, which both ends then close. */
    void call(Node caller, Node called, long cutAfterCodes) throws MailException {
        try (var ours = new AmtorSession(caller.mailbox.forward(called.callsign, "amtor"), 0);
                var theirs = new AmtorSession(called.mailbox.answer("amtor"), 0)) {
            run(End.of(ours), End.of(theirs), cutAfterCodes);
        }
    }

    /** Returns false if the link was cut. */
    boolean run(End caller, End called, long cutAfterCodes) {
        printed.setLength(0);
        codesLeft = cutAfterCodes;
        var stations = List.of(new Station(caller), new Station(called));
        stations.get(0).queue.append(caller.received(""));
        for (int sender = 0; !stations.get(sender).queue.isEmpty(); ) {
            if (codesLeft <= 0) {
                return false;
            }
            Station receiver = stations.get(1 - sender);
            stations.get(sender).sendNext(receiver);
            if (receiver.invited) {
                receiver.invited = false;
                receiver.encoder.forgetCase();
                sender = 1 - sender;
            }
        }
        return true;
    }

    void note(String mishap) {
        mishaps.merge(mishap, 1, Integer::sum);
    }

    private void carry(int code, Consumer<Integer> far) {
        codesLeft--;
        if (garbleOneIn == 0 || random.nextInt(garbleOneIn) != 0) {
            far.accept(code);
        } else if (random.nextInt(30) == 0) {
            note("false changeover");
            List.of(code, AmtorCode.FIGS, AmtorCode.ofFigure('+'), AmtorCode.ofFigure('?'))
                    .forEach(far);
        } else {
            note("garble");
            int wrong = AmtorCode.at(random.nextInt(AmtorCode.COUNT));
            List.of(List.of(wrong), List.<Integer>of(), List.of(code, wrong))
                    .get(random.nextInt(3))
                    .forEach(far);
        }
    }

    private final class Station {
        final End end;
        final StringBuilder queue = new StringBuilder();
        final AmtorPrinter printer = new AmtorPrinter(this::print);
        Consumer<Integer> far = code -> {};
        final AmtorEncoder encoder = new AmtorEncoder(code -> carry(code, far));
        int unreported;
        char last;
        boolean invited;

        Station(End end) {
            this.end = end;
        }

        void sendNext(Station receiver) {
            far = receiver::copy;
            boolean invites = queue.length() > 1 && queue.charAt(0) == '+' && queue.charAt(1) == '?';
            int count = invites ? 2 : 1;
            if (!invites) {
                encoder.encode(queue.charAt(0));
            }
            // While the link stays put, the modem says +? again.
            while (invites && !receiver.invited) {
                encoder.forgetCase();
                encoder.encode('+');
                encoder.encode('?');
            }
            queue.delete(0, count);
            unreported += count;
            // In batches, since a session looks in its store at each report.
            if (queue.isEmpty() || receiver.invited) {
                queue.append(end.acknowledged(unreported));
                unreported = 0;
            }
        }

        void copy(int code) {
            if (code == AmtorCode.BLANK && !printer.inFigures()) {
                queue.append(end.received(String.valueOf(AmtorText.BLANK)));
            }
            printer.print(code);
        }

        void print(char character) {
            invited |= last == '+' && character == '?';
            last = character;
            printed.append(character);
            queue.append(end.received(String.valueOf(character)));
        }
    }
}
