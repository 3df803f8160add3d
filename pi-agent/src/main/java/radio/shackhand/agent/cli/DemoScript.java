package radio.shackhand.agent.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.speech.SpeechFeature;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.arbiter.Arbiter;
import radio.shackhand.controllers.arbiter.Tap;
import radio.shackhand.controllers.forwarder.Forwarder;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.radio.Radio;
import radio.shackhand.controllers.synthesizer.Synthesizer;
import radio.shackhand.sim.node.SimNode;

/** A day at the station. It only sets the scene and sends commands; the indented lines are the station's own. */
record DemoScript(Agent agent, PrintWriter out) {
    private static final Origin ORIGIN = new Origin("script", "unknown");
    private static final int PATIENCE_MS = 120_000;

    void play() throws InterruptedException {
        out.println("07:00 On the roof with a handheld: 0 for the preamps, then 5 for the 2 m polarity.");
        out.println(
                SpeechFeature.installed()
                        ? "      The station answers in words. Press Speaker on the console's handheld to hear them."
                        : "      The station answers in tones. With the program flite installed, it would speak.");
        dial("05");

        out.println("07:10 A satellite is about to rise, and a tracker turns the antennas towards it.");
        send("rotator", "{'azimuth':195,'elevation':40}", 4000);

        out.println("07:20 Key 2 puts a carrier on hf to check the match. D switches everything off.");
        send("bench/handheld", "{'keys':'2D','gap_ms':1000}", 4500);

        out.println("09:00 From a dashboard: 12000 kHz, which the synthesizer cannot reach, and then 7038.");
        send("synthesizer", "{'frequency_khz':12000}", 300);
        send("synthesizer", "{'frequency_khz':7038}", 100);
        await("synthesizer", state -> state instanceof Synthesizer.State synthesizer && synthesizer.locked());

        out.println("11:00 The shack heats up. A rule starts the fan on spare-3, and tells the owner's phone.");
        send("bench/sensor", "{'sensor':'temperature','value':48}", 2000);
        out.println("11:30 It has cooled, and the rule stops the fan.");
        send("bench/sensor", "{'sensor':'temperature','value':38}", 1500);

        out.println("12:00 A distant station calls in AMTOR FEC, well off our frequency.");
        send("bench/distant", "{'send':'CQ CQ DE N0CALL/P K','centre_hz':1320}", 0);
        await("modem", state -> modemIs(state, "receiving"));
        await("modem", state -> modemIs(state, "standby"));
        Thread.sleep(1500);

        out.println("12:01 The station answers.");
        send("modem", "{'mode':'fec','send':'N0CALL/P DE N0CALL RST 599 K'}", 500);
        await("modem", state -> modemIs(state, "standby"));
        Thread.sleep(1000);

        out.println("13:00 An ARQ contact with GPLX, 3000 km away on a fading path.");
        send("modem", "{'call':'GPLX','send':'DE N0CALL HOW COPY? +?'}", 3000);
        out.println("13:01 Someone tries to retune in the middle of it.");
        send("synthesizer", "{'frequency_khz':7045}", 0);
        await("modem", state -> modemIs(state, "receiving"));
        await("modem", state -> modemIs(state, "sending"));
        send("modem", "{'send':'TNX 73'}", 0);
        send("modem", "END", 0);
        await("modem", state -> modemIs(state, "standby"));
        Thread.sleep(1000);

        out.println("15:30 RF knocks the sound card off the USB bus in the middle of a carrier. It comes back.");
        send("radio/hf", "{'ptt':'ON','seconds':10}", 700);
        send("bench/fault", "{'fault':'unplug','device':'hf-card'}", 1000);
        send("bench/fault", "{'fault':'plug','device':'hf-card'}", 1500);

        out.println("16:00 The scanner runs. G4ABC calls on 7038.5 kHz, and leaves a message for a friend in Britain.");
        send("scanner", "START", 0);
        send(
                "bench/distant",
                "{'call':'NALL','centre_khz':7038.5,'send':'N0CALL DE G4ABC +?SP G3XYZ AT GB7PLX +?TEXT\\nSKED\\nSUNDAY\\n+?'}",
                0);
        await("modem", state -> modemIs(state, "sending"));
        await("modem", state -> modemIs(state, "standby"));
        Thread.sleep(3000);

        out.println("16:05 Told to forward now, the mailbox listens on 7102.7 kHz, calls GB7PLX and passes it on.");
        send("mailbox", "{'forward':'GB7PLX'}", 0);
        await("forwarder", state -> state instanceof Forwarder.State call && call.partner() != null);
        await("forwarder", state -> state instanceof Forwarder.State call && call.partner() == null);

        out.println("18:00 The station has shared one line among eight busy TNCs all day; port 8 is a mailbox.");
        showPacketNode(agent.states());

        out.println("21:00 On the roof again: 0 for the preamps, and the station answers.");
        dial("0");
        out.println("22:00 All off, and back to 7040 kHz.");
        send("all-off", "", 100);
        send("synthesizer", "{'frequency_khz':7040}", 700);
        out.println("The day is over. The station runs on and takes commands over MQTT; Ctrl-C stops it.");
    }

    /** Waits for the answer too, since the station hears no keys meanwhile. */
    private void dial(String keys) throws InterruptedException {
        await("radio/vhf", DemoScript::unkeyed);
        send("bench/handheld", "{'keys':'" + keys + "'}", 3000);
        await("radio/vhf", DemoScript::unkeyed);
    }

    private static boolean unkeyed(Record state) {
        return state instanceof Radio.State radio && radio.ptt() == Radio.Ptt.OFF;
    }

    /** What the station and the bench each say of the day so far. */
    private void showPacketNode(Map<String, Record> states) {
        if (states.get("arbiter") instanceof Arbiter.State arbiter
                && states.get("arbiter/tap") instanceof Tap.State tap
                && states.get("bench/tncs") instanceof SimNode.Figures line) {
            List<?> turns =
                    arbiter.ports().stream().map(Arbiter.PortState::grants).toList();
            long frames = tap.ports().stream().mapToLong(Tap.Counts::frames).sum();
            out.println("    turns taken, by port: " + turns);
            out.println(
                    "    the tap read " + frames + " good frames; the bench saw " + line.collisions() + " collisions");
        }
    }

    private static boolean modemIs(Record state, String word) {
        return state instanceof Modem.State modem && modem.state().equals(word);
    }

    private void send(String path, String json, long thenWaitMs) throws InterruptedException {
        byte[] bytes = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        agent.station().inbox().submit(ORIGIN, path, () -> Json.readCommand(bytes));
        Thread.sleep(thenWaitMs);
    }

    /** Gives up in the end, since a visitor may be sending commands too. */
    private void await(String path, Predicate<Record> done) throws InterruptedException {
        for (int waitedMs = 0;
                waitedMs < PATIENCE_MS && !done.test(agent.states().get(path));
                waitedMs += 100) {
            Thread.sleep(100);
        }
    }
}
