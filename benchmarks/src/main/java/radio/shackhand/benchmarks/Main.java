package radio.shackhand.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import radio.shackhand.benchmarks.soak.Soak;

/** Runs one benchmark by name, from the root of the checkout. */
public final class Main {
    @FunctionalInterface
    private interface Benchmark {
        void run() throws Exception;
    }

    private static final Map<String, Benchmark> ALL = new TreeMap<>();

    static {
        ALL.put("alerts", AlertCost::run);
        ALL.put("arbiter", NodeThroughput::run);
        ALL.put("arq", ArqAgc::run);
        ALL.put("ascii", AsciiErrors::run);
        ALL.put("broker", Footprint::underClients);
        ALL.put("card", CardWear::run);
        ALL.put("cat", CatKeying::run);
        ALL.put("ctcss", CtcssErrors::run);
        ALL.put("curve", ErrorCurve::run);
        ALL.put("dtmf", DtmfSpeed::run);
        ALL.put("first-view", FirstView::run);
        ALL.put("footprint", Footprint::idle);
        ALL.put("hear", ListenDelay::run);
        ALL.put("history", HistoryScale::run);
        ALL.put("jitter", ScanJitter::run);
        ALL.put("latency", CommandLatency::run);
        ALL.put("listening", Footprint::listening);
        ALL.put("listening-alsa", Footprint::listeningOnAlsa);
        ALL.put("mailbox", MailboxScale::run);
        ALL.put("morse", MorseErrors::run);
        ALL.put("morse-drift", MorseDrift::run);
        ALL.put("morse-speed", () -> ReceiverSpeed.run(List.of("cw")));
        ALL.put("packet", PacketCurve::run);
        ALL.put("rigctld", PortKeying::run);
        ALL.put("robust", RobustText::run);
        ALL.put("rtty", RttyErrors::run);
        ALL.put("rtty-speed", () -> ReceiverSpeed.run(List.of("rtty", "ascii", "uo11")));
        ALL.put("scan", ScanTime::run);
        ALL.put("speed", Speed::run);
        ALL.put("tone", ToneLatency::run);
        ALL.put("uo11", Uo11Errors::run);
        ALL.put("usable", UsableShare::run);
    }

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0 && arguments[0].equals("soak")) {
            Soak.main(Arrays.copyOfRange(arguments, 1, arguments.length));
        }
        if (arguments.length > 1 && arguments[0].equals("exact")) {
            ExactAirTime.run(Arrays.asList(arguments).subList(1, arguments.length));
            return;
        }
        if (arguments.length > 0 && arguments[0].equals("quiet")) {
            System.exit(NotTheSignal.run(Arrays.asList(arguments).subList(1, arguments.length)) ? 0 : 1);
        }
        if (arguments.length > 0 && arguments[0].equals("receivers")) {
            System.exit(ReceiverSpeed.run(Arrays.asList(arguments).subList(1, arguments.length)) ? 0 : 1);
        }
        Benchmark chosen = arguments.length == 1 ? ALL.get(arguments[0]) : null;
        if (chosen == null) {
            System.err.println(
                    "usage: benchmarks/run " + String.join("|", ALL.keySet()) + "|quiet|receivers|soak|exact FILE...");
            System.exit(2);
        } else {
            chosen.run();
            System.exit(0);
        }
    }
}
