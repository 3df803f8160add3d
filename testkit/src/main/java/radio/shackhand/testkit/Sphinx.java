package radio.shackhand.testkit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** PocketSphinx, listening through SoX's 300 to 3000 Hz filter for one of a list of phrases. */
public final class Sphinx {
    private static final Path MODEL = Path.of("/usr/share/pocketsphinx/model/en-us");

    /** What its dictionary lacks, as a person says it. */
    private static final List<String> MORE_WORDS = List.of(
            "azimuth AE Z AH M AH TH",
            "hf EY CH EH F",
            "kilohertz K IH L AH HH ER T S",
            "preamps P R IY AE M P S",
            "rotator R OW T EY T ER");

    private Sphinx() {}

    /** A phrase as {@link #recognise} gives it: only its words. */
    public static String bare(String phrase) {
        return phrase.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " ").strip();
    }

    /** Which phrase each sound is; empty where it takes it for none. It works in {@code folder}. */
    public static List<String> recognise(List<float[]> sounds, int rate, Collection<String> phrases, Path folder)
            throws IOException, InterruptedException {
        Peers.require("pocketsphinx_batch");
        if (Files.notExists(MODEL)) {
            Peers.absent("pocketsphinx-en-us is not installed");
        }
        List<String> names = new ArrayList<>();
        for (float[] sound : sounds) {
            String name = String.valueOf(names.size());
            filter(sound, rate, folder.resolve(name + ".raw"));
            names.add(name);
        }
        List<String> choices = phrases.stream().map(Sphinx::bare).distinct().toList();
        String grammar = "#JSGF V1.0;\ngrammar answers;\npublic <answer> = " + String.join(" | ", choices) + ";\n";
        Path heard = folder.resolve("heard");
        // Its model expects sound up to 6800 Hz, so every phrase scores badly, and the usual beams drop some unheard.
        String options = "-adcin yes -cepext .raw -beam 1e-80 -wbeam 1e-60 -pbeam 1e-80";
        List<String> arguments = new ArrayList<>(List.of(options.split(" ")));
        Stream.of(
                        "-hmm", MODEL.resolve("en-us"),
                        "-dict", Files.write(folder.resolve("words"), dictionary(choices)),
                        "-jsgf", Files.writeString(folder.resolve("grammar"), grammar),
                        "-ctl", Files.write(folder.resolve("names"), names),
                        "-cepdir", folder,
                        "-hyp", heard,
                        "-logfn", folder.resolve("log"))
                .forEach(argument -> arguments.add(argument.toString()));
        Peers.run("pocketsphinx_batch", arguments.toArray(String[]::new));
        return Files.readAllLines(heard).stream()
                .map(line -> line.replaceFirst("\\(.*", "").strip())
                .toList();
    }

    private static void filter(float[] sound, int rate, Path into) throws IOException, InterruptedException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * sound.length).order(ByteOrder.nativeOrder());
        bytes.asFloatBuffer().put(sound);
        String from = Files.write(into.resolveSibling("in.f32"), bytes.array()).toString();
        List<String> arguments =
                new ArrayList<>(List.of("-R", "-V1", "-r" + rate, "-c1", from, "-b16", "-esigned", into.toString()));
        arguments.addAll(List.of("rate 16000 sinc -t 100 300-3000 pad 0.2 0.3 dither".split(" ")));
        Peers.run("sox", arguments.toArray(String[]::new));
    }

    private static List<String> dictionary(List<String> phrases) throws IOException {
        Set<String> words =
                phrases.stream().flatMap(phrase -> Stream.of(phrase.split(" "))).collect(Collectors.toSet());
        return Stream.concat(Files.readAllLines(MODEL.resolve("cmudict-en-us.dict")).stream(), MORE_WORDS.stream())
                .filter(line -> words.contains(line.split("[ (]", 2)[0]))
                .toList();
    }
}
