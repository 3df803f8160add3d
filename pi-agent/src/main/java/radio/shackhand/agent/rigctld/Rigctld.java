package radio.shackhand.agent.rigctld;

import static radio.shackhand.agent.io.HamlibLine.INVALID;
import static radio.shackhand.agent.io.HamlibLine.IO_ERROR;
import static radio.shackhand.agent.io.HamlibLine.NOT_AVAILABLE;
import static radio.shackhand.agent.io.HamlibLine.OK;
import static radio.shackhand.agent.io.HamlibLine.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.HamlibLine;
import radio.shackhand.agent.io.HamlibLine.Reply;
import radio.shackhand.agent.io.HamlibLine.Value;
import radio.shackhand.agent.io.LineProtocol;
import radio.shackhand.agent.rigctld.Connections.Connection;
import radio.shackhand.controllers.radio.Radio;

/** Hamlib's rigctld protocol as spoken with one client, plain and extended, one command to a line. */
final class Rigctld implements LineProtocol {
    private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,12}([.,]\\d{0,20})?([eE]\\+?\\d{1,2})?");
    private static final Pattern PASSBAND = Pattern.compile("-1|\\d{1,6}");

    /** Some Windows builds of Gpredict send no line ends. It pads a frequency to ten places. */
    private static final Pattern ALONE = Pattern.compile("[fitq]|[FI] [ \\d]{10}");

    private static final Set<String> FIRST_VFO = Set.of("VFOA", "Main", "MainA", "RX");
    private static final Set<String> SECOND_VFO = Set.of("VFOB", "Sub", "MainB", "SubA");
    private static final Set<String> MODES =
            Set.of("AM", "CW", "USB", "LSB", "RTTY", "FM", "WFM", "CWR", "RTTYR", "PKTLSB", "PKTUSB", "PKTFM");

    /** Gpredict's way to ask whether the squelch is open. */
    private static final String GET_DCD = "\u008b";

    private final SharedRadio radio;
    private final Connection client;
    private final BooleanSupplier ticking;
    private final Vfos vfos;
    private boolean greeted;
    private boolean finished;
    private boolean namesVfos;

    /** Choosing a VFO moves nothing at the radio. It only says which one this client's next commands mean. */
    private boolean onSecond;

    Rigctld(SharedRadio radio, Connection client, BooleanSupplier ticking) {
        this.radio = radio;
        this.client = client;
        this.ticking = ticking;
        vfos = new Vfos(radio, client);
    }

    @Override
    public @Nullable String answer(String line) {
        if (foreign(line)) {
            return null;
        }
        if (line.startsWith("#")) {
            return "";
        }
        HamlibLine request = HamlibLine.parse(line.equals(GET_DCD) ? "\\get_dcd" : line, Verb::longName);
        if (request == null) {
            return report(INVALID);
        }
        Verb verb = Verb.named(request.name());
        if (verb == null) {
            return request.word(new Reply(NOT_AVAILABLE));
        }
        Reply reply = carryOut(verb, request.arguments());
        if (verb == Verb.GET_LOCK_MODE && request.separator().isEmpty()) {
            // Hamlib's daemon adds a report to this one value.
            return request.word(reply) + (reply.code() == OK ? report(OK) : "");
        }
        return request.word(reply);
    }

    /** A web page can have a browser start TLS with this port, and choose some of the bytes. */
    private boolean foreign(String line) {
        boolean first = !greeted;
        greeted = true;
        return first && !HamlibLine.printable(line) && !line.equals(GET_DCD);
    }

    private Reply carryOut(Verb verb, List<String> given) {
        if (verb.barred()) {
            // Hamlib would take the next line as the text to send, and that must not be run as a command.
            finished = verb.takesText() && given.size() < verb.arguments();
            return new Reply(radio.refuse(client, verb.word()));
        }
        boolean namesVfo = given.size() == verb.arguments() + 1 && isVfo(given.get(0));
        List<String> arguments = namesVfo ? given.subList(1, given.size()) : given;
        if (arguments.size() != verb.arguments()) {
            return new Reply(INVALID);
        }
        if (!radio.published() || (verb.reads() && !ticking.getAsBoolean())) {
            return new Reply(IO_ERROR);
        }
        boolean second = namesVfo ? isSecond(given.get(0)) : onSecond;
        return verb.reads() ? read(verb, arguments, second) : new Reply(write(verb, arguments, second));
    }

    private static boolean isVfo(String name) {
        return FIRST_VFO.contains(name)
                || SECOND_VFO.contains(name)
                || List.of("currVFO", "VFO", "TX").contains(name);
    }

    private boolean isSecond(String vfo) {
        return vfo.equals("TX") ? vfos.split() : SECOND_VFO.contains(vfo) || (onSecond && !FIRST_VFO.contains(vfo));
    }

    private Reply read(Verb verb, List<String> arguments, boolean second) {
        boolean lost = radio.silent();
        return switch (verb) {
            case GET_FREQ -> known(!lost, Value.of("Frequency", vfos.hz(second)));
            case GET_SPLIT_FREQ -> known(!lost, Value.of("TX Frequency", vfos.hz(true)));
            case GET_MODE -> known(!lost, Value.of("Mode", mode()), Value.of("Passband", passband()));
            case GET_SPLIT_MODE -> known(!lost, Value.of("TX Mode", mode()), Value.of("TX Passband", passband()));
            case GET_SPLIT_FREQ_MODE ->
                known(
                        !lost,
                        Value.of("TX Frequency", vfos.hz(true)),
                        Value.of("TX Mode", mode()),
                        Value.of("TX Passband", passband()));
            case GET_VFO_INFO ->
                known(
                        !lost,
                        Value.of("Freq", vfos.hz(isSecond(arguments.get(0)))),
                        Value.of("Mode", mode()),
                        Value.of("Width", passband()),
                        flag("Split", vfos.split()),
                        flag("SatMode", false));
            case GET_SPLIT_VFO ->
                known(!lost, flag("Split", vfos.split()), Value.of("TX VFO", vfos.split() ? "VFOB" : "VFOA"));
            case GET_VFO -> Reply.of(Value.of("VFO", onSecond ? "VFOB" : "VFOA"));
            case GET_PTT -> Reply.of(flag("PTT", radio.transmitting()));
            case GET_LEVEL -> level(arguments.get(0));
            case GET_POWERSTAT ->
                Reply.of(flag("Power Status", !"OFF".equals(radio.state().power())));
            case GET_LOCK_MODE -> Reply.of(flag("Locked", false));
            case GET_INFO -> Reply.of(Value.of("Info", "Shackhand"));
            case CHK_VFO -> Reply.of(flag("ChkVFO", namesVfos));
            case DUMP_STATE -> new Reply(OK, Capabilities.of(radio));
            default -> throw new IllegalArgumentException(verb + " reads nothing");
        };
    }

    private static Reply known(boolean known, Value... values) {
        return known ? Reply.of(values) : new Reply(IO_ERROR);
    }

    private static Value flag(String label, boolean on) {
        return Value.of(label, on ? 1 : 0);
    }

    private String mode() {
        String told = radio.state().mode();
        return told == null ? radio.namedMode : told;
    }

    private int passband() {
        Integer told = radio.state().filterHz();
        return told == null ? radio.port.audioHz() : told;
    }

    private Reply level(String name) {
        Radio.State state = radio.state();
        Object value = switch (name) {
            case "?" -> radio.byCat() ? "RFPOWER SWR STRENGTH" : "";
            case "STRENGTH" -> state.strengthDb();
            case "SWR" -> fraction(state.swr(), 1);
            case "RFPOWER" -> fraction(state.powerPercent(), 100);
            default -> null;
        };
        return value == null ? new Reply(NOT_AVAILABLE) : Reply.of(Value.bare(value.toString()));
    }

    private static @Nullable String fraction(@Nullable Number value, int unit) {
        return value == null ? null : String.format(Locale.ROOT, "%f", value.doubleValue() / unit);
    }

    private int write(Verb verb, List<String> arguments, boolean second) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        boolean on = first.equals("1");
        boolean isFlag = on || first.equals("0");
        return switch (verb) {
            case SET_PTT -> first.equals("0") ? vfos.unkey() : first.matches("[123]") ? vfos.key(second) : INVALID;
            case SET_FREQ -> frequency(first, hz -> vfos.tune(second, hz));
            case SET_SPLIT_FREQ -> frequency(first, hz -> vfos.tune(true, hz));
            case SET_MODE -> setMode(first, arguments.get(1), second);
            case SET_SPLIT_MODE -> setMode(first, arguments.get(1), true);
            case SET_SPLIT_FREQ_MODE -> {
                int code = setMode(arguments.get(1), arguments.get(2), true);
                yield code == OK ? frequency(first, hz -> vfos.tune(true, hz)) : code;
            }
            // Gpredict names the VFO by a number. Whichever it is, the one that transmits is B from here on.
            case SET_SPLIT_VFO -> isFlag ? vfos.split(on) : INVALID;
            case SET_LEVEL -> first.equals("RFPOWER") ? setPower(arguments.get(1)) : NOT_AVAILABLE;
            case SET_POWERSTAT -> isFlag ? switchRadio(on) : INVALID;
            case SET_VFO -> {
                onSecond = isVfo(first) ? isSecond(first) : onSecond;
                yield isVfo(first) ? OK : radio.refuse(client, verb.word() + " to anything but VFOA or VFOB");
            }
            case SET_VFO_OPT -> {
                namesVfos = on;
                yield isFlag ? OK : INVALID;
            }
            case QUIT -> {
                finished = true;
                yield OK;
            }
            default -> throw new IllegalArgumentException(verb + " sets nothing");
        };
    }

    /** Negative if it is no number. A decimal comma will do, as it does for Hamlib. */
    private static double number(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : -1;
    }

    private static int frequency(String text, LongToIntFunction tune) {
        double hz = number(text);
        return hz < 1000 || hz >= 1e12 ? INVALID : tune.applyAsInt(Math.round(hz));
    }

    private int setMode(String mode, String passband, boolean second) {
        if (!PASSBAND.matcher(passband).matches() || !(radio.byCat() || MODES.contains(mode))) {
            return INVALID;
        }
        if (!radio.byCat()) {
            radio.namedMode = mode;
            return OK;
        }
        if (radio.silent()) {
            return IO_ERROR;
        }
        if (second) {
            // Hamlib would swap the VFOs to set it.
            return mode.equals(mode()) ? OK : radio.refuse(client, "a mode for VFO B that differs from A's");
        }
        return radio.set(
                client, passband.equals("-1") ? Map.of("mode", mode) : Map.of("mode", mode, "filter_hz", passband));
    }

    private int setPower(String text) {
        double share = number(text);
        return share < 0 || share > 1 ? INVALID : radio.set(client, Map.of("power_percent", Math.round(100 * share)));
    }

    /** Programs switch a radio on as they start, so that is no error for one that is always on. */
    private int switchRadio(boolean on) {
        return on && !radio.byCat() ? OK : radio.power(client, on);
    }

    @Override
    public @Nullable String tooLong(String start) {
        return foreign(start) ? null : report(INVALID);
    }

    /** Raw bytes for a radio may hold a carriage return, and what follows that is no command. */
    @Override
    public boolean endsLine(byte last) {
        return last == '\n';
    }

    @Override
    public boolean standsAlone(String line) {
        return ALONE.matcher(line).matches();
    }

    @Override
    public boolean finished() {
        return finished;
    }

    @Override
    public boolean holding() {
        return radio.keyedBy(client);
    }

    @Override
    public void alive() {
        client.alive();
    }

    @Override
    public void gone() {
        client.close();
    }

    @Override
    public void close() {
        vfos.comeBack(SharedRadio.SETTING_MS);
    }
}
