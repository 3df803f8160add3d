package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.jetty.websocket.api.Session;
import org.junit.jupiter.api.Test;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.config.HttpReader;
import radio.shackhand.agent.config.PasswordHash;
import radio.shackhand.agent.io.LoginThrottle;
import radio.shackhand.agent.log.Trail;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;

/** What bounds a guesser, a flood and a stalled console, in simulated time. */
class LimitsTest {
    private static InetAddress address(String text) {
        return HttpReader.address(text).orElseThrow();
    }

    @Test
    void aDayOfGuessingFromOneNetworkMakesAboutAHundredTries() {
        var throttle = new LoginThrottle();
        int tries = 0;
        for (long nowMs = 0; nowMs < 86_400_000; nowMs += 1000) {
            InetAddress from = address("2001:db8::" + Integer.toHexString(tries + 1));
            if (throttle.waitMs(from, nowMs) == 0) {
                throttle.right(from);
                throttle.wrong(from, nowMs);
                tries++;
            }
        }
        assertThat(tries).isBetween(96, 110);
    }

    @Test
    void strangersShareOneGuessASecondAndDoNotDelayAKnownAddress() {
        var throttle = new LoginThrottle();
        throttle.right(address("192.0.2.1"));
        throttle.wrong(address("192.0.2.2"), 0);
        assertThat(throttle.waitMs(address("192.0.2.3"), 1)).isEqualTo(999);
        assertThat(throttle.waitMs(address("192.0.2.1"), 1)).isZero();
    }

    @Test
    void aLoginEndsAfterADay() {
        long[] nanos = {0};
        var user = new HttpConfig.User("a", PasswordHash.of("b", 1), true);
        var logins = new Logins(List.of(user), new Logins.Memory(), event -> {}, () -> nanos[0]);
        WebUser visitor =
                logins.holderOf(logins.logIn("Basic YTpi", address("::1"))).orElseThrow();
        nanos[0] = TimeUnit.HOURS.toNanos(24) - 1;
        assertThat(visitor.admitted().getAsBoolean()).isTrue();
        nanos[0]++;
        assertThat(visitor.admitted().getAsBoolean()).isFalse();
    }

    @Test
    void aReloadKeepsTheWaitAndEachLoginWhoseUserIsUnchanged() {
        String hash = PasswordHash.of("b", PasswordHash.FEWEST_ROUNDS).text();
        var memory = new Logins.Memory();
        Function<Boolean, Logins> reload = operates -> new Logins(
                List.of(new HttpConfig.User("a", PasswordHash.parse(hash), operates)), memory, event -> {}, () -> 0);
        Logins first = reload.apply(true);
        String token = first.logIn("Basic YTpi", address("::1"));
        assertThatThrownBy(() -> first.logIn("Basic YTpj", address("192.0.2.1")))
                .hasMessageContaining("wrong name");

        Logins second = reload.apply(true);
        assertThat(second.holderOf(token)).isPresent();
        assertThatThrownBy(() -> second.logIn("Basic YTpi", address("192.0.2.1")))
                .hasMessageContaining("try again in");
        assertThat(reload.apply(false).holderOf(token)).isEmpty();
    }

    @Property(tries = 300, seed = "1")
    void anyAuthorizationButTheRightOneIsDenied(@ForAll String text, @ForAll boolean encoded) {
        var user = new HttpConfig.User("alice", PasswordHash.of(Site.PASSWORD, 1), true);
        var logins = new Logins(List.of(user), new Logins.Memory(), event -> {}, () -> 0);
        String pair = Base64.getEncoder().encodeToString(("alice:" + text).getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> logins.logIn("Basic " + (encoded ? pair : text), address("::1")))
                .isInstanceOf(HttpError.class);
    }

    @Test
    void aConsoleThatTakesNothingOrSaysNothingIsCutOff() {
        List<String> calls = new ArrayList<>();
        var stalled = (Session) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Session.class},
                (self, method, arguments) -> calls.add(method.getName()));
        var client = new ConsoleClient(stalled, WebUser.LOCAL, 0);
        assertThat(client.gone(10_000)).isFalse();
        assertThat(client.gone(10_001)).isTrue();
        for (int frame = 0; frame < 1000; frame++) {
            client.send("x".repeat(1024));
        }
        assertThat(calls).contains("disconnect").filteredOn("sendText"::equals).hasSize(129);
        assertThat(client.gone(0)).isTrue();
    }

    @Test
    void theTrailKeepsAThousandShortLines() {
        var trail = new Trail();
        for (int i = 0; i < 1500; i++) {
            trail.add(Event.of("sent").with("text", "X".repeat(400)));
        }
        assertThat(trail.before(Long.MAX_VALUE, 5000))
                .hasSize(1000)
                .allMatch(line -> line.text().length() < 310);
        assertThat(trail.before(503, 100)).extracting(Trail.Line::number).containsExactly(502L, 501L);
    }

    @Test
    void metricsQuoteTheirLabelsAndShowNothingOfAStalledLoop() {
        Map<String, Record> states =
                Map.of("faults", new Faults.State(1, List.of(new Faults.Fault("a\"b\\c\n", "why"))));
        assertThat(Metrics.of(states, true))
                .contains("\nshackhand_faults 1\n", "\nshackhand_faults_faults_info{source=\"a\\\"b\\\\c\\n\"} 1\n");
        assertThat(Metrics.of(states, false))
                .endsWith("\nshackhand_ticking 0\n")
                .doesNotContain("faults");
    }
}
