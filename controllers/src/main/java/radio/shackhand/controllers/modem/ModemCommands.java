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
        Receipts receipts,
        @Nullable OverSender sender,
        @Nullable ArqLink link) implements Endpoint.Parser {
    private static final String RECEIPT = "receipt";

    @FunctionalInterface
    private interface Sending {
        void start(Receipt receipt, long nowMs) throws Refusal;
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
            if (order == Order.OVER) {
                payload.allowOnly("link", "mode", "once");
            } else if (order != Order.ABORT) {
                payload.allowOnly("link", "mode");
            }
            return order(sender, order, order == Order.OVER && Flag.in(payload, "once"));
        }
        if (other) {
            return send(sender, payload);
        }
        payload.allowOnly("mode", "send", "call", RECEIPT);
        if (payload.has("call")) {
            return call(sender, required(link), payload);
        }
        return sendMore(payload.has("mode") ? null : sender, required(link), payload);
    }

    private static ArqLink required(@Nullable ArqLink link) throws Refusal {
        if (link == null) {
            throw new Refusal(Code.NOT_CONFIGURED, "this modem has no ARQ; send with the mode fec");
        }
        return link;
    }

    /** A text whose receipt is known has been taken already, so a sender in doubt can safely repeat it. */
    private Command once(String words, String text, Payload payload, Sending sending) throws Refusal {
        String name = payload.has(RECEIPT) ? payload.text(RECEIPT) : null;
        if (name != null && !name.matches("[\\w-]{1,40}")) {
            throw new Refusal(Code.BAD_COMMAND, "a receipt is a name of up to 40 letters, figures, - and _");
        }
        return SimpleCommand.of(words, nowMs -> {
            var receipt = new Receipt(text);
            if (name == null) {
                sending.start(receipt, nowMs);
            } else if (receipts.of(name).isEmpty()) {
                receipts.makeRoom();
                sending.start(receipt, nowMs);
                receipts.add(name, receipt);
            }
        });
    }

    private Command send(OverSender sender, Payload payload) throws Refusal {
        ModeSwitch.Change mode = modes.read(payload, List.of("send", "to", "hold", RECEIPT));
        String text = payload.text("send");
        String to = payload.has("to") ? payload.text("to") : null;
        boolean hold = payload.has("hold") && Flag.in(payload, "hold");
        String words = "send " + Payload.quote(text) + " in " + mode.name();
        return once(to == null ? words : words + " to " + Payload.quote(to), text, payload, (receipt, nowMs) -> {
            if (to != null && !mode.choice().mode().equals(ModeChoice.FEC.mode())) {
                throw new Refusal(Code.BAD_COMMAND, "only FEC has selective calls; leave out to");
            }
            // The mode goes first, since its width decides whether the signal lies in the band.
            ModeChoice before = audio.chosen();
            mode.apply(nowMs);
            try {
                sender.send(text, to, hold, receipt, nowMs);
            } catch (Refusal refusal) {
                audio.choose(before);
                throw refusal;
            }
        });
    }

    private Command call(OverSender sender, ArqLink link, Payload payload) throws Refusal {
        String station = payload.text("call");
        String text = payload.has("send") ? payload.text("send") : "";
        return once("call " + Payload.quote(station) + " in ARQ", text, payload, (receipt, nowMs) -> {
            if (sender.busy()) {
                throw new Refusal(Code.BUSY, "the modem is sending; call when it has finished");
            }
            link.call(station, text, receipt, nowMs);
        });
    }

    /** Text for a link or an open over. It never keys, so a word in flight cannot undo an abort. */
    private Command sendMore(@Nullable OverSender sender, ArqLink link, Payload payload) throws Refusal {
        String text = payload.text("send");
        return once("send " + Payload.quote(text) + " in the present contact", text, payload, (receipt, nowMs) -> {
            if (sender != null && sender.open()) {
                sender.send(text, null, true, receipt, nowMs);
            } else if (sender != null && !link.busy(nowMs)) {
                throw new Refusal(
                        Code.WRONG_STATE,
                        "there is no ARQ link or held over; call a station first, or send with a mode");
            } else {
                link.send(text, receipt);
            }
        });
    }

    private Command order(OverSender sender, Order order, boolean once) {
        String words = "link " + order.name().toLowerCase(Locale.ROOT).replace('_', '-');
        SimpleCommand command = SimpleCommand.of(words, nowMs -> {
            if ((order == Order.OVER || order == Order.END) && sender.close()) {
                return;
            }
            if (order == Order.ABORT) {
                sender.abandon("told to abort", nowMs);
            }
            if (order != Order.ABORT || link != null) {
                required(link).order(order, once, nowMs);
            }
        });
        return command.stopping(order == Order.ABORT);
    }
}
