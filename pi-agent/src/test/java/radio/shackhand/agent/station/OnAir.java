package radio.shackhand.agent.station;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import radio.shackhand.sim.air.SimRadio;

/** What a simulated radio has radiated, one transmission at a time. */
final class OnAir {
    final List<float[]> overs = new ArrayList<>();
    private final FloatBuffer sound = FloatBuffer.allocate(35 * SimRadio.RATE);

    OnAir(SteppedStation shack, String radio) {
        shack.station.bench().radios().get(radio).listen((samples, count, keyed) -> {
            if (keyed) {
                sound.put(samples, 0, count);
            } else if (sound.position() > 0) {
                overs.add(Arrays.copyOf(sound.array(), sound.position()));
                sound.clear();
            }
        });
    }

    float[] last() {
        return overs.get(overs.size() - 1);
    }
}
