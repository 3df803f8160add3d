package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.mailbox.Message.State.FORWARDED;
import static radio.shackhand.mailbox.Message.State.HELD;
import static radio.shackhand.mailbox.Message.State.WAITING;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.testkit.Peers;

/** Mail crosses with the release's own code, as {@code .ci/api} has built it, in the standard dialogue. */
class ReleasedPartnerTest {
    /** Runs on the release's classes, and so uses only what they had. It returns the texts that it then holds. */
    public static final class Partner implements ArqPath.End, Callable<List<String>> {
        private final Mailbox mailbox;
        private final AmtorSession session;

        public Partner(Path folder, boolean calls) throws MailException {
            mailbox = Mailbox.open(folder, InstantSource.system(), event -> {});
            mailbox.configure(Routes.of("SM6GXQ").via("GB7PLX", List.of()));
            mailbox.post(Draft.of(new Envelope("G3AA", "GB7PLX", "SM5AA", null), "Old", "From the release"), null);
            session = new AmtorSession(calls ? mailbox.forward("GB7PLX", "amtor") : mailbox.answer("amtor"), 0);
        }

        @Override
        public String received(String text) {
            return session.received(text, 0).text();
        }

        @Override
        public String acknowledged(int characters) {
            return session.acknowledged(characters, 0).text();
        }

        @Override
        public List<String> call() throws MailException {
            List<String> kept = new ArrayList<>();
            session.close();
            mailbox.forEach(each -> kept.add(each.state() + " " + each.content().text()));
            mailbox.close();
            return kept;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mailCrossesBothWays(boolean releaseCalls, @TempDir Path folder) throws Exception {
        try (URLClassLoader release = release();
                var node = new Node(folder, Routes.of("GB7PLX").via("SM6GXQ", List.of()))) {
            node.post("SM5AA", "SM6GXQ", "明天见");
            node.post("SM5AA", "SM6GXQ", "Pay $5");
            Object partner = release.loadClass(Partner.class.getName())
                    .getConstructor(Path.class, boolean.class)
                    .newInstance(folder.resolve("old"), releaseCalls);
            var path = new ArqPath(new SplittableRandom(1));
            try (var ours = new AmtorSession(
                    releaseCalls ? node.mailbox.answer("amtor") : node.mailbox.forward("SM6GXQ", "amtor"), 0)) {
                var ends = List.of(ArqPath.End.of(ours), (ArqPath.End) partner);
                path.run(ends.get(releaseCalls ? 1 : 0), ends.get(releaseCalls ? 0 : 1), Long.MAX_VALUE);
            }
            assertThat(path.printed).doesNotContain("ERROR", "PART", "HAVE");
            assertThat(((Callable<?>) partner).call())
                    .isEqualTo(List.of("FORWARDED From the release", "WAITING PAY DOLLAR 5"));
            assertThat(node.states()).containsExactly(HELD, FORWARDED, WAITING);
            assertThat(node.mailbox.get(3).content().text()).isEqualTo("FROM THE RELEASE");
        }
    }

    /** The release's jars and {@link Partner}, with SQLite and the path's interface shared. */
    private static URLClassLoader release() throws IOException {
        Path cache = Path.of(
                Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), System.getenv("HOME") + "/.cache"),
                "shackhand");
        Path lib;
        try (Stream<Path> builds = Files.isDirectory(cache) ? Files.list(cache) : Stream.empty()) {
            lib = builds.filter(build -> build.getFileName().toString().startsWith("api-d3bfdc7-"))
                    .filter(build -> Files.exists(build.resolve("built")))
                    .findFirst()
                    .orElse(cache)
                    .resolve("pi-agent/target/lib");
        }
        if (!Files.exists(lib)) {
            Peers.absent("the release has not been built by .ci/api");
        }
        URL[] code = {
            lib.resolve("shackhand-mailbox-0.1.0.jar").toUri().toURL(),
            lib.resolve("shackhand-modem-0.1.0.jar").toUri().toURL(),
            Partner.class.getProtectionDomain().getCodeSource().getLocation()
        };
        return new URLClassLoader(code, new ClassLoader(Partner.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("radio.shackhand.") && !name.equals(ArqPath.End.class.getName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        });
    }
}
