package radio.shackhand.agent.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.tinylog.Logger;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.shell.Request;
import radio.shackhand.agent.shell.ShellServer;
import radio.shackhand.agent.station.Rehearsal;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.rules.Rules;

/** Puts the edited file in force in the running process, or else puts the last good one back. One runs at a time. */
@ApiStatus.Internal
public final class Reload implements ShellServer.Job {
    /** The rest of the process. */
    @ApiStatus.Internal
    public interface Host {
        /** Lets go of the agent that has stopped, so that the heap need not hold two. */
        void forget();

        /** Given each agent before it starts. */
        void prepare(Agent agent);

        /** Ends the process, for that reason. */
        void giveUp(String why);
    }

    /** The name of the request, and the source of the fault. */
    public static final String NAME = "reload";

    /** The request's fields: the seconds to wait for the radios, and whether to accept what cannot be opened. */
    public static final String WAIT = "wait";

    public static final String FORCE = "force";
    public static final int LONGEST_WAIT_SECONDS = 3600;

    private static final int ASK_MS = 50;
    private static final int ANSWER_MS = 3000;

    private final Path file;
    private final Seat seat;
    private final StationLock lock;
    private final LastGood lastGood;
    private final Host host;
    private volatile Edition running;
    private volatile boolean fellBack;

    public Reload(Path file, LastGood.Choice first, Seat seat, StationLock lock, LastGood lastGood, Host host) {
        this.file = file;
        this.seat = seat;
        this.lock = lock;
        this.lastGood = lastGood;
        this.host = host;
        running = first.edition();
        fellBack = first.fault().isPresent();
    }

    @Override
    public Answer run(Request request) throws InterruptedException {
        var origin = new Origin("shell", request.user());
        String wait = request.get(WAIT);
        if (!wait.matches("\\d{1,4}") || Integer.parseInt(wait) > LONGEST_WAIT_SECONDS) {
            return Answer.wrong("the wait must be from 0 to " + LONGEST_WAIT_SECONDS + " seconds");
        }
        Edition edited;
        boolean rehearsed;
        try {
            edited = Edition.unrehearsed(ConfigReader.text(file), file);
            rehearsed = HeapNeed.fitTogether(running.config(), edited.config());
            if (rehearsed) {
                Rehearsal.check(edited.config(), file.toString());
            }
            refuseWhatNeedsARestart(edited.config());
            halt(Integer.parseInt(wait));
        } catch (ConfigException wrong) {
            // The reasons may quote a secret, and an event is published.
            emit(Event.refused(origin, NAME, new Refusal(Code.BAD_COMMAND, file + " is wrong")));
            return Answer.wrong("nothing has changed, because the file is wrong:\n" + wrong.getMessage());
        } catch (Refusal refusal) {
            emit(Event.refused(origin, NAME, refusal));
            return Answer.failed("not reloaded: " + refusal.reason());
        } catch (RuntimeException bug) {
            // An edit must not bring down a station that runs.
            return Answer.failed("not reloaded: " + Trial.describe(bug));
        }
        emit(by(origin, Event.of("command").with("command", NAME)));
        try {
            return change(edited, rehearsed, request.get(FORCE).equals("true"), origin);
        } catch (Seat.StuckException e) {
            String why = "the reload failed: " + e.getMessage() + ". The station is ending, to be started afresh";
            host.giveUp(why);
            return Answer.failed(why + "; if it is no service, start it yourself");
        }
    }

    private void refuseWhatNeedsARestart(StationConfig edited) throws Refusal {
        StationConfig.Site was = running.config().site();
        boolean renamed = !edited.site().name().equals(was.name());
        if (renamed || !Objects.equals(edited.site().data(), was.data())) {
            throw new Refusal(
                    Code.NOT_ALLOWED,
                    "the station's " + (renamed ? "name" : "data folder")
                            + " cannot change while it runs; put that back, or restart it");
        }
        try {
            lock.refuseRival(edited, file);
        } catch (AlreadyRunningException rival) {
            throw new Refusal(Code.NOT_ALLOWED, String.valueOf(rival.getMessage()));
        }
    }

    /** Returns once the control loop has halted with nothing keyed or moving. */
    private void halt(int waitSeconds) throws Refusal, InterruptedException {
        for (long byMs = Clock.SYSTEM.ms() + 1000L * waitSeconds; ; Thread.sleep(ASK_MS)) {
            seat.requireOpen();
            Refusal refusal = agent().station()
                    .handover()
                    .askToHalt()
                    .completeOnTimeout(
                            Optional.of(new Refusal(Code.BUSY, "the control loop does not answer")),
                            ANSWER_MS,
                            TimeUnit.MILLISECONDS)
                    .join()
                    .orElse(null);
            if (refusal == null) {
                return;
            } else if (refusal.code() != Code.BUSY) {
                throw refusal;
            } else if (Clock.SYSTEM.ms() >= byMs) {
                throw new Refusal(
                        Code.BUSY,
                        refusal.reason() + ", after a wait of " + waitSeconds
                                + " s; end that, try again, or wait longer with --wait");
            }
        }
    }

    private Answer change(Edition edited, boolean rehearsed, boolean force, Origin origin)
            throws Seat.StuckException, InterruptedException {
        Set<String> failing = Trial.failing(agent());
        List<String> wereOn = channelsOn();
        List<String> wereSo = rulesThatHold();
        lastGood.trying(edited);
        Optional<String> failure =
                attempt(edited, rehearsed, Optional.empty(), source -> force || failing.contains(source));
        if (failure.isPresent()) {
            String fault = lastGood.fault("did not come up (" + failure.get() + ")");
            Optional<String> worse = attempt(running, true, Optional.of(fault), source -> true);
            if (worse.isPresent()) {
                throw new Seat.StuckException("the last good configuration did not come up either: " + worse.get());
            }
            fellBack = true;
            return Answer.failed(fault + switchedOff(wereOn));
        }
        running = edited;
        lastGood.cameUp(edited);
        if (fellBack) {
            emit(Event.of("fault-cleared").with("source", NAME));
        }
        fellBack = false;
        emit(by(origin, Event.of("reloaded")));
        edited.warnings().forEach(warning -> Logger.warn("{}", warning));
        return Answer.done("reloaded: " + agent().addresses() + switchedOff(wereOn) + abandoned(wereSo)
                + edited.warnings().stream().map(warning -> "\n" + warning).collect(Collectors.joining()));
    }

    /** Returns why that edition did not come up, if it did not. */
    private Optional<String> attempt(
            Edition edition, boolean rehearsed, Optional<String> fault, Predicate<String> excused)
            throws Seat.StuckException, InterruptedException {
        try {
            Agent agent = seat.change(legacy -> {
                host.forget();
                if (!rehearsed) {
                    Rehearsal.check(edition.config(), file.toString());
                }
                lock.change(edition.config(), file);
                Agent next = legacy.next(edition.config());
                next.station().doorFault(NAME, fault);
                host.prepare(next);
                return next;
            });
            return Trial.run(seat, agent, excused);
        } catch (ConfigException | IOException | RuntimeException | Error e) {
            return Optional.of(Trial.describe(e));
        }
    }

    private List<String> channelsOn() {
        return agent().states().entrySet().stream()
                .filter(each -> each.getValue() instanceof Channel.State state && state.state() == Channel.Action.ON)
                .map(Map.Entry::getKey)
                .toList();
    }

    private String switchedOff(List<String> wereOn) {
        List<String> off = new ArrayList<>(wereOn);
        off.removeAll(channelsOn());
        return off.isEmpty() ? "" : "\nswitched off, since they are not kept or have moved: " + String.join(", ", off);
    }

    private List<String> rulesThatHold() {
        return agent().states().entrySet().stream()
                .filter(each -> each.getValue() instanceof Rules.State rule && Boolean.TRUE.equals(rule.condition()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private String abandoned(List<String> wereSo) {
        return wereSo.stream()
                .filter(rule -> !agent().states().containsKey(rule))
                .map(rule -> "\nwarning: " + rule + " has gone while its condition held, so nothing takes its `after`;"
                        + " undo by hand what it did to a kept channel")
                .collect(Collectors.joining());
    }

    private Agent agent() {
        return seat.agent().orElseThrow();
    }

    private void emit(Event event) {
        agent().emit(event);
    }

    private static Event by(Origin origin, Event event) {
        return event.with("door", origin.door()).with("who", origin.who());
    }
}
