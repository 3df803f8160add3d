package radio.shackhand.hw.audio.cm108;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.audio.AlsaCard;

/** One of Linux's {@code /dev/hidraw} devices. */
public final class HidrawPort implements HidPort {
    private interface Finder {
        Path find() throws IOException;
    }

    private static final int INPUT_REPORT_BYTES = 4;

    private final String name;
    private final Finder finder;
    private @Nullable OutputStream out;
    private @Nullable Path opened;
    private @Nullable FileChannel in;

    private HidrawPort(String name, Finder finder) {
        this.name = name;
        this.finder = finder;
    }

    /** The HID half of a USB sound card, named by its ALSA id or as {@code usb:SOCKET}. */
    public static HidrawPort ofCard(String cardName) {
        return ofCard(cardName, Path.of("/"));
    }

    static HidrawPort ofCard(String cardName, Path root) {
        return new HidrawPort("the PTT device of sound card " + cardName, () -> beside(cardName, root));
    }

    /** A fixed path, such as a link made by udev. An ordinary file has each report appended to it. */
    public static HidrawPort at(Path device) {
        return at(device, Path.of("/"));
    }

    static HidrawPort at(Path device, Path root) {
        return new HidrawPort(device.toString(), () -> checked(device, root.resolve("sys")));
    }

    @Override
    public void open() throws IOException {
        close();
        Path device = finder.find();
        try {
            // Without CREATE, since a file left in /dev would swallow the order to unkey.
            out = Files.newOutputStream(device, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
            opened = device;
        } catch (NoSuchFileException e) {
            throw new IOException("there is no " + device + "; plug the interface in, or correct the path", e);
        } catch (AccessDeniedException e) {
            throw new IOException(
                    device + " is forbidden to this user; add the udev rules given in docs/reference/devices.md", e);
        } catch (IOException e) {
            throw new IOException("cannot open " + e.getMessage() + "; check that it is a hidraw device", e);
        }
    }

    @Override
    public void write(byte[] report) throws IOException {
        if (out == null) {
            throw new IOException(name + " is not open");
        }
        try {
            out.write(report);
        } catch (IOException e) {
            throw stopped(e);
        }
    }

    /** A read waits for the next change, so it has a thread and a descriptor of its own, and no write waits for it. */
    @Override
    public void listen(ObjLongConsumer<byte[]> reports, Consumer<IOException> lost) throws IOException {
        if (opened == null) {
            throw new IOException(name + " is not open");
        }
        release(in);
        FileChannel channel;
        try {
            channel = FileChannel.open(opened);
        } catch (IOException e) {
            throw new IOException(
                    "cannot read " + opened + "; add the udev rules given in docs/reference/devices.md", e);
        }
        in = channel;
        var reader = new Thread(() -> read(channel, reports, lost), "hidraw-" + opened.getFileName());
        reader.setDaemon(true);
        reader.start();
    }

    private void read(FileChannel channel, ObjLongConsumer<byte[]> reports, Consumer<IOException> lost) {
        try {
            // Linux gives one report to each read, and fails the read when the device goes.
            for (var report = ByteBuffer.allocate(INPUT_REPORT_BYTES); channel.read(report) > 0; report.clear()) {
                reports.accept(report.array().clone(), System.nanoTime());
            }
            lost.accept(new IOException(name + " sends no reports; check that it is a hidraw device"));
        } catch (IOException e) {
            if (channel.isOpen()) {
                lost.accept(stopped(e));
            }
        }
    }

    private IOException stopped(IOException cause) {
        return new IOException(
                name + " stopped answering (" + cause.getMessage()
                        + "); check its USB cable, its supply, and for RF on them",
                cause);
    }

    @Override
    public void close() {
        release(in);
        release(out);
        in = null;
        out = null;
        opened = null;
    }

    private static void release(@Nullable Closeable half) {
        try {
            if (half != null) {
                half.close();
            }
        } catch (IOException ignored) {
            // Reports are not buffered, so none is lost.
        }
    }

    private static Path beside(String cardName, Path root) throws IOException {
        if (cardName.equals("default")) {
            throw new IOException("the default sound card has no PTT pin; name the card by its id or usb: name");
        }
        Path sysfs = root.resolve("sys");
        AlsaCard card = AlsaCard.find(sysfs, cardName);
        List<HidrawNode> found = HidrawNode.present(sysfs).stream()
                .filter(node -> node.isPartOf(card))
                .toList();
        if (found.isEmpty()) {
            throw new IOException("the sound card " + cardName
                    + " has no hidraw device, so it is not a CM108 or CM119; key the radio by another line");
        }
        if (!found.get(0).knownChip()) {
            throw unknown("the sound card " + cardName, found.get(0));
        }
        List<Path> paths = found.stream()
                .map(node -> root.resolve("dev").resolve(node.name()))
                .toList();
        if (paths.size() > 1) {
            throw new IOException(
                    "the sound card " + cardName + " has several hidraw devices, " + paths + "; name one by its path");
        }
        return paths.get(0);
    }

    /** Today's hidraw0 may be tomorrow's keyboard, so only a link to part of a sound card vouches for an unknown chip. */
    private static Path checked(Path device, Path sysfs) throws IOException {
        if (!Files.exists(device)) {
            return device;
        }
        Path real = device.toRealPath();
        for (HidrawNode node : HidrawNode.present(sysfs)) {
            if (real.endsWith(node.name()) && !node.knownChip()) {
                if (!Files.isSymbolicLink(device)
                        || AlsaCard.present(sysfs).stream().noneMatch(node::isPartOf)) {
                    throw unknown(device.toString(), node);
                }
            }
        }
        return device;
    }

    private static IOException unknown(String what, HidrawNode node) {
        return new IOException(what + " is USB device " + node.usbId()
                + ", not a CM108 or a chip known to be like one, so nothing is written to it; key the radio by another"
                + " line or, if it is a sound card with such a chip, name its socket and set hidraw ="
                + " \"/dev/shackhand/NAME-ptt\" (see docs/reference/devices.md)");
    }
}
