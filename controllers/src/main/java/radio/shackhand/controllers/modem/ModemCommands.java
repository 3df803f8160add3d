package radio.shackhand.controllers.modem;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.modem.LinkAudio.Order;

/** Reads what the modem is told. */
record ModemCommands(
        ModemAudio audio,
        @Nullable FecSender sender,
        @Nullable ArqLink link) implements Endpoint.Parser {
    private enum Mode {
        FEC,
        ARQ
    }

    @Override
    public Command parse(Payload given) throws Refusal {
        if (sender == null) {
            throw new Refusal("the modem's radio only receives; give it a ptt line in the configuration");
        }
        Payload payload = given.wordAs("link");
        boolean fec = payload.has("mode") && payload.choice("mode", Mode.class) == Mode.FEC;
        if (payload.has("link")) {
            Order order = payload.choice("link", Order.class);
            if (order != Order.ABORT) {
                payload.allowOnly("link", "mode");
            }
            return new Direct(sender, link, order);
        }
        if (fec) {
            payload.allowOnly("mode", "send", "to");
            return new SendFec(sender, audio, payload.text("send"), payload.has("to") ? payload.text("to") : null);
        }
        payload.allowOnly("mode", "send", "call");
        if (payload.has("call")) {
            return new Call(
                    sender, required(link), payload.text("call"), payload.has("send") ? payload.text("send") : "");
        }
        return new SendArq(required(link), payload.text("send"));
    }

    private static ArqLink required(@Nullable ArqLink link) throws Refusal {
        if (link == null) {
            throw new Refusal("this modem has no ARQ; send with the mode fec");
        }
        return link;
    }

    private record SendFec(
            FecSender sender,
            ModemAudio audio,
            String text,
            @Nullable String to) implements Command {
        @Override
        public String describe() {
            return "send " + Payload.quote(text) + " in FEC" + (to == null ? "" : " to " + Payload.quote(to));
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            sender.send(audio.prepareFec(text, to), nowMs);
        }
    }

    private record Call(FecSender sender, ArqLink link, String station, String text) implements Command {
        @Override
        public String describe() {
            return "call " + Payload.quote(station) + " in ARQ";
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            if (sender.busy()) {
                throw new Refusal("the modem is sending in FEC; call when it has finished");
            }
            link.call(station, text, nowMs);
        }
    }

    private record SendArq(ArqLink link, String text) implements Command {
        @Override
        public String describe() {
            return "send " + Payload.quote(text) + " on the link";
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            link.send(text);
        }
    }

    private record Direct(FecSender sender, @Nullable ArqLink link, Order order) implements Command {
        @Override
        public String describe() {
            return "link " + order.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            if (order == Order.ABORT) {
                sender.abandon("told to abort", nowMs);
            }
            if (order != Order.ABORT || link != null) {
                required(link).order(order, nowMs);
            }
        }

        @Override
        public boolean onlyStops() {
            return order == Order.ABORT;
        }
    }
}
