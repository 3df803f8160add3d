package radio.shackhand.benchmarks;

import java.util.List;
import java.util.Locale;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.arq.ArqMode;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.sim.air.HfPath.Fading;
import radio.shackhand.testkit.OverheardArq;
import radio.shackhand.testkit.OverheardArq.Station;
import radio.shackhand.testkit.ReceiverAgc;

/** ARQ through a receiver's AGC: listening to short recordings of unequal stations, and then the link. */
final class ArqAgc {
    private static final int RECORDINGS = 100;
    private static final int LENGTH = 600;

    /** No AGC if it does not recover. */
    private record Agc(int dbPerSecond, int hangMs) {
        ReceiverAgc make() {
            return new ReceiverAgc(ArqModem.RATE, dbPerSecond, hangMs, 0.001);
        }

        @Override
        public String toString() {
            return dbPerSecond == 0 ? "None" : dbPerSecond + " dB/s" + (hangMs > 0 ? " after " + hangMs + " ms" : "");
        }
    }

    private record Overheard(int db, int answerDb, int leadMs, int tailMs, Agc agc, int cycles) {}

    private static final Agc NONE = new Agc(0, 0);
    private static final List<Overheard> OVERHEARD = List.of(
            new Overheard(0, 20, 40, 0, NONE, 9),
            new Overheard(0, 20, 40, 20, NONE, 9),
            new Overheard(0, 20, 10, 0, new Agc(60, 0), 9),
            new Overheard(0, 30, 30, 10, new Agc(200, 50), 9),
            new Overheard(0, 40, 10, 0, new Agc(300, 100), 9),
            new Overheard(-6, 14, 30, 10, new Agc(100, 0), 9),
            new Overheard(20, 0, 20, 20, new Agc(100, 0), 9),
            new Overheard(5, 15, 20, 10, new Agc(100, 0), 4));

    /** How far over the other station a link's AGC hears its own. */
    private static final int OWN_DB = 40;

    private static final List<Agc> RECOVERIES =
            List.of(new Agc(20, 0), new Agc(100, 100), new Agc(200, 0), new Agc(400, 0));

    private ArqAgc() {}

    static void run() {
        System.out.println("| Sender, answer | Tone before, after | AGC | Length | Whole | Errors | Wrong |");
        OVERHEARD.forEach(ArqAgc::listen);
        System.out.println("\n| AGC | +10 dB | 0 dB | -6 dB | Poor fading at 0 dB | Errors, worst |");
        RECOVERIES.forEach(ArqAgc::link);
    }

    private static void listen(Overheard row) {
        int whole = 0;
        double errors = 0;
        double wrong = 0;
        for (int seed = 0; seed < RECORDINGS; seed++) {
            var recording = new OverheardArq(
                    new Station(row.db, seed % 2 == 0 ? 170 : 200, row.leadMs, row.tailMs),
                    new Station(row.answerDb, seed % 2 == 0 ? 200 : 170, row.leadMs, row.tailMs),
                    row.cycles,
                    row.agc.equals(NONE) ? null : row.agc.make(),
                    1000 + seed);
            var printed = new StringBuilder();
            Receiver receiver = new ArqMode().receiver(OverheardArq.RATE, Tuning.AUTOMATIC, printed::append);
            receiver.accept(recording.audio(), recording.audio().length);
            receiver.finish();
            var score = CopyScore.of(recording.text(), printed.toString().replace("\n", ""), 0);
            whole += score.errors() == 0 ? 1 : 0;
            errors += score.errors() / RECORDINGS;
            wrong += score.spurious() / RECORDINGS;
        }
        System.out.printf(
                Locale.ROOT,
                "| %d, %d dB | %d, %d ms | %s | %.0f s | %d | %.1f %% | %.1f %% |%n",
                row.db,
                row.answerDb,
                row.leadMs,
                row.tailMs,
                row.agc,
                0.45 * row.cycles,
                whole,
                errors,
                wrong);
    }

    private static void link(Agc recovery) {
        double ownPeak = GatedPath.ARRIVING_PEAK * Math.pow(10, OWN_DB / 20.0);
        double worst = 0;
        System.out.print("| " + recovery);
        for (var path : List.of(
                new GatedPath.Kind(10, Fading.NONE, 1, 1),
                new GatedPath.Kind(0, Fading.NONE, 1, 2),
                new GatedPath.Kind(-6, Fading.NONE, 1, 3),
                new GatedPath.Kind(0, Fading.POOR, 1, 4))) {
            CopyScore score = ArqTrial.run(Trials.text(LENGTH), path, () -> {
                ReceiverAgc agc = recovery.make();
                return (block, keyed) -> {
                    if (keyed) {
                        agc.mute(block, block.length, ownPeak);
                    } else {
                        agc.pass(block, block.length);
                    }
                };
            });
            worst = Math.max(worst, score.errors());
            System.out.printf(Locale.ROOT, " | %.1f", LENGTH / score.seconds());
        }
        System.out.printf(Locale.ROOT, " | %.1f %% |%n", worst);
    }
}
