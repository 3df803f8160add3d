package radio.shackhand.agent.packet;

import java.nio.charset.StandardCharsets;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.sim.air.DistantBbs;

/** Has the simulated BBS call with a message for the owner. */
record BenchBbs(DistantBbs bbs) implements Endpoint.Parser {
    @Override
    public Command parse(Payload payload) throws Refusal {
        payload.allowOnly("send");
        String text = payload.text("send");
        if (text.getBytes(StandardCharsets.UTF_8).length > DistantBbs.LONGEST_TEXT) {
            throw new Refusal(
                    Code.OUT_OF_RANGE, "that is over " + DistantBbs.LONGEST_TEXT + " bytes; send it in parts");
        }
        return SimpleCommand.of("a distant BBS has mail for us", nowMs -> {
            if (!bbs.post(text)) {
                throw new Refusal(Code.BUSY, "the distant BBS has too much mail waiting; let it call first");
            }
        });
    }
}
