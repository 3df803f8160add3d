package radio.shackhand.controllers.modem;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.modem.LinkAudio.Order;

/** Reads what the modem is told. */
record ModemCommands(
        ModemAudio audio,
        ModeSwitch modes,
        @Nullable OverSender sender,
        @Nullable ArqLink link) implements Endpoint.Parser {
    private enum Flag {
        TRUE,
        FALSE
    }

    @Override
    public Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("link");
        boolean other = payload.has("mode") && !payload.text("mode").strip().equalsIgnoreCase("arq");
        if (other && !payload.has("send") && !payload.has("link")) {
            return modes.read(payload, List.of());
        }
        if (sender == null) {
            throw new Refusal(
                    Code.NOT_CONFIGURED, "the modem's radio only receives; give it a ptt line in the configuration");
        }
        if (payload.has("link")) {
            Order order = payload.choice("link", Order.class);
            if (order != Order.ABORT) {
                payload.allowOnly("link", "mode");
            }
            return order(sender, order);
        }
        if (other) {
            return send(sender, payload);
        }
        payload.allowOnly("mode", "send", "call");
        if (payload.has("call")) {
            return call(sender, required(link), payload.text("call"), payload.has("send") ? payload.text("send") : "");
        }
        return sendMore(payload.has("mode") ? null : sender, required(link), payload.text("send"));
    }

    private static ArqLink required(@Nullable ArqLink link) throws Refusal {
        if (link == null) {
            throw new Refusal(Code.NOT_CONFIGURED, "this modem has no ARQ; send with the mode fec");
        }
        return link;
    }

    private Command send(OverSender sender, Payload payload) throws Refusal {
        ModeSwitch.Change mode = modes.read(payload, List.of("send", "to", "hold"));
        String text = payload.text("send");
        String to = payload.has("to") ? payload.text("to") : null;
        boolean hold = payload.has("hold") && payload.choice("hold", Flag.class) == Flag.TRUE;
        String words = "send " + Payload.quote(text) + " in " + mode.name();
        return SimpleCommand.of(to == null ? words : words + " to " + Payload.quote(to), nowMs -> {
            if (to != null && !mode.choice().mode().equals(ModeChoice.FEC.mode())) {
                throw new Refusal(Code.BAD_COMMAND, "only FEC has selective calls; leave out to");
            }
            // The mode goes first, since its width decides whether the signal lies in the band.
            ModeChoice before = audio.chosen();
            mode.apply(nowMs);
            try {
                sender.send(text, to, hold, nowMs);
            } catch (Refusal refusal) {
                audio.choose(before);
                throw refusal;
            }
        });
    }

    private static Command call(OverSender sender, ArqLink link, String station, String text) {
        return SimpleCommand.of("call " + Payload.quote(station) + " in ARQ", nowMs -> {
            if (sender.busy()) {
                throw new Refusal(Code.BUSY, "the modem is sending; call when it has finished");
            }
            link.call(station, text, nowMs);
        });
    }

    /** Text for a link or an open over. It never keys, so a word in flight cannot undo an abort. */
    private static Command sendMore(@Nullable OverSender sender, ArqLink link, String text) {
        return SimpleCommand.of("send " + Payload.quote(text) + " in the present contact", nowMs -> {
            if (sender != null && sender.open()) {
                sender.send(text, null, true, nowMs);
            } else if (sender != null && !link.busy(nowMs)) {
                throw new Refusal(
                        Code.WRONG_STATE,
                        "there is no ARQ link or held over; call a station first, or send with a mode");
            } else {
                link.send(text);
            }
        });
    }

    private Command order(OverSender sender, Order order) {
        String words = "link " + order.name().toLowerCase(Locale.ROOT).replace('_', '-');
        SimpleCommand command = SimpleCommand.of(words, nowMs -> {
            if ((order == Order.OVER || order == Order.END) && sender.close()) {
                return;
            }
            if (order == Order.ABORT) {
                sender.abandon("told to abort", nowMs);
            }
            if (order != Order.ABORT || link != null) {
                required(link).order(order, nowMs);
            }
        });
        return command.stopping(order == Order.ABORT);
    }
}
