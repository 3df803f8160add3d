import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import radio.shackhand.hw.audio.JavaSoundCard;
import radio.shackhand.hw.audio.SoundStream;

/** Opens the named cards with the packaged driver, plays back what each hears, and says when that is loud. */
public final class EchoProbe {
    private static final int BLOCK = 480;

    private EchoProbe() {}

    public static void main(String[] cards) throws IOException {
        List<SoundStream> streams = new ArrayList<>();
        for (String card : cards) {
            streams.add(new JavaSoundCard(card).open(2, 2));
        }
        System.out.println("ready");
        float[][] block = new float[2][BLOCK];
        int[] quietBlocks = new int[cards.length];
        while (true) {
            for (int card = 0; card < cards.length; card++) {
                SoundStream stream = streams.get(card);
                stream.read(block, BLOCK);
                stream.write(block, Math.min(BLOCK, stream.writable()));
                boolean loud = false;
                for (float sample : block[0]) {
                    loud |= sample > 0.1;
                }
                if (loud && quietBlocks[card] > 20) {
                    System.out.println("heard " + cards[card]);
                }
                quietBlocks[card] = loud ? 0 : quietBlocks[card] + 1;
            }
        }
    }
}
