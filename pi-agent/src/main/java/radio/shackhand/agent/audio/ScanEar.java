package radio.shackhand.agent.audio;

import radio.shackhand.controllers.scanner.Scanner;

/** Lets the scanner move both modes' audio centre together. */
public record ScanEar(ModemLane fec, ArqLane arq, int usualHz) implements Scanner.Ear {
    @Override
    public void listenAt(int audioHz) {
        fec.tune(audioHz == 0 ? usualHz : audioHz);
        arq.tune(audioHz == 0 ? usualHz : audioHz);
    }

    @Override
    public boolean hearsCall() {
        return arq.hearsCall();
    }
}
