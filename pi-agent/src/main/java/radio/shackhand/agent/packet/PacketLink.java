package radio.shackhand.agent.packet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.controllers.Carry;

/** A way to other packet stations, used by one thread. */
interface PacketLink {
    /** Opens the link if need be, and moves bytes to and from its circuits. After a failure it must be closed. */
    void service(long nowMs) throws IOException;

    /** Whether it has been seen to work since it last failed. */
    boolean up();

    boolean canCall();

    Circuit call(PacketConfig.Partner partner, long nowMs);

    /** A station that has connected to us, once. */
    @Nullable
    Circuit accept();

    /** While silenced, a radio link neither answers nor sends anything. Change it only while the link is closed. */
    void silence(boolean silent);

    /** What outlasts a reload. */
    default void carry(Carry carry) {}

    /** Ends every circuit at once, without a word on the air. The next {@link #service} opens it afresh. */
    void close(String why);
}
