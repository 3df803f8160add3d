package radio.shackhand.modem.arq;

import java.util.function.Consumer;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;

/** A third station, with a path of its own from each end of a contact. */
final class Bystander {
    final RadioPath fromMaster;
    final RadioPath fromSlave;
    private final StringBuilder text = new StringBuilder(2000);
    private final Receiver receiver = new ArqMode().receiver(ArqModem.RATE, Tuning.AUTOMATIC, text::append);
    private final float[] first = new float[80];
    private final float[] second = new float[80];

    Bystander(Contact contact, long seed) {
        double centreHz = contact.master.modem.settings().centreHz();
        fromMaster = new RadioPath(centreHz, 2 * seed + 1000);
        fromSlave = new RadioPath(centreHz, 2 * seed + 1001);
        // One receiver has one noise.
        fromSlave.noisy = false;
        contact.eachBlock = () -> {
            fromMaster.carry(contact.master.onAir, first, contact.blockSize);
            fromSlave.carry(contact.slave.onAir, second, contact.blockSize);
            for (int i = 0; i < contact.blockSize; i++) {
                first[i] += second[i];
            }
            receiver.accept(first, contact.blockSize);
        };
    }

    Bystander paths(Consumer<RadioPath> change) {
        change.accept(fromMaster);
        change.accept(fromSlave);
        return this;
    }

    String text() {
        receiver.finish();
        return text.toString();
    }
}
