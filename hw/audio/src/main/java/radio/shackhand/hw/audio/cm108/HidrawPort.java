package radio.shackhand.hw.audio.cm108;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.audio.AlsaCard;

/** One of Linux's {@code /dev/hidraw} devices. */
public final class HidrawPort implements HidPort {
    private interface Finder {
        Path find() throws IOException;
    }

    private final String name;
    private final Finder finder;
    private @Nullable OutputStream out;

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
        return new HidrawPort(device.toString(), () -> device);
    }

    @Override
    public void open() throws IOException {
        close();
        Path device = finder.find();
        try {
            // Without CREATE, since a file left in /dev would swallow the order to unkey.
            out = Files.newOutputStream(device, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        } catch (NoSuchFileException e) {
            throw new IOException("there is no " + device + "; plug the interface in, or correct the path", e);
        } catch (AccessDeniedException e) {
            throw new IOException(
                    device + " is forbidden to this user; add the udev rule given in docs/hardware.md", e);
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
            throw new IOException(
                    name + " stopped answering (" + e.getMessage()
                            + "); check its USB cable, its supply, and for RF on them",
                    e);
        }
    }

    @Override
    public void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException ignored) {
            // Reports are not buffered, so none is lost.
        }
        out = null;
    }

    private static Path beside(String cardName, Path root) throws IOException {
        if (cardName.equals("default")) {
            throw new IOException("the default sound card has no PTT pin; name the card by its id or usb: name");
        }
        Path usbDevice = AlsaCard.find(root.resolve("sys"), cardName).usbDevice();
        List<Path> found = new ArrayList<>();
        Path hidraw = root.resolve("sys/class/hidraw");
        if (usbDevice != null && Files.isDirectory(hidraw)) {
            try (DirectoryStream<Path> nodes = Files.newDirectoryStream(hidraw)) {
                for (Path node : nodes) {
                    try {
                        if (node.resolve("device").toRealPath().startsWith(usbDevice)) {
                            found.add(root.resolve("dev").resolve(node.getFileName()));
                        }
                    } catch (NoSuchFileException unplugged) {
                        // Some device went while being looked at.
                    }
                }
            }
        }
        if (found.isEmpty()) {
            throw new IOException("the sound card " + cardName
                    + " has no hidraw device, so it is not a CM108 or CM119; key the radio by another line");
        }
        if (found.size() > 1) {
            throw new IOException(
                    "the sound card " + cardName + " has several hidraw devices, " + found + "; name one by its path");
        }
        return found.get(0);
    }
}
