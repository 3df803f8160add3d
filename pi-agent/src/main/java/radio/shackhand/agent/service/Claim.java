package radio.shackhand.agent.service;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.StationConfig;

/**
 * What one run of a station drives. It holds no secret, and needs no library that is slow to load.
 *
 * @param config the absolute path of the file that it was started with
 * @param invocation systemd's ID for the run, or empty
 */
record Claim(String config, String invocation, long pid, OffPlan plan) {
    private static final String FORMAT = "shackhand-outputs 1";

    static Claim of(StationConfig config, Path file, Map<String, String> environment) {
        return new Claim(
                name(file),
                environment.getOrDefault("INVOCATION_ID", ""),
                ProcessHandle.current().pid(),
                OffPlan.of(config).real());
    }

    private static String name(Path file) {
        return file.toAbsolutePath().normalize().toString();
    }

    /** By its name, which holds when the file has gone, or through any link to it. */
    boolean isFor(Path file) {
        try {
            return config.equals(name(file)) || Files.isSameFile(Path.of(config), file);
        } catch (IOException | InvalidPathException gone) {
            return false;
        }
    }

    /** Whether no stop step will need it. */
    boolean onlyLocks() {
        return plan.outputs().isEmpty() && invocation.isEmpty();
    }

    byte[] encode() throws IOException {
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        out.writeUTF(FORMAT);
        out.writeUTF(config);
        out.writeUTF(invocation);
        out.writeLong(pid);
        out.writeInt(plan.outputs().size());
        for (OffPlan.Output output : plan.outputs()) {
            Device device = output.device();
            out.writeUTF(device.name());
            out.writeUTF(device.type().name());
            out.writeInt(device.bus());
            out.writeInt(device.address());
            out.writeUTF(device.place());
            out.writeUTF(Objects.requireNonNullElse(device.hidraw(), ""));
            out.writeInt(output.line());
            out.writeBoolean(output.activeLow());
            out.writeInt(output.afterMs());
        }
        // Last, since a record of the first release ends here.
        out.writeUTF(plan.data() == null ? "" : plan.data().toAbsolutePath().toString());
        out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        return bytes.toByteArray();
    }

    /** One wrong bit could key a radio, so nothing is taken from a damaged record. */
    static Claim decode(byte[] bytes) throws IOException {
        int length = bytes.length - Integer.BYTES;
        if (length < 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
            throw new IOException("it is damaged");
        }
        var in = new DataInputStream(new ByteArrayInputStream(bytes, 0, length));
        if (!in.readUTF().equals(FORMAT)) {
            throw new IOException("it is from a later release");
        }
        String config = in.readUTF();
        String invocation = in.readUTF();
        long pid = in.readLong();
        List<OffPlan.Output> outputs = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            outputs.add(new OffPlan.Output(device(in), in.readInt(), in.readBoolean(), in.readInt()));
        }
        String data = in.available() == 0 ? "" : in.readUTF();
        return new Claim(
                config, invocation, pid, new OffPlan(List.copyOf(outputs), data.isEmpty() ? null : Path.of(data)));
    }

    private static Device device(DataInputStream in) throws IOException {
        String name = in.readUTF();
        DeviceType type;
        try {
            type = DeviceType.valueOf(in.readUTF());
        } catch (IllegalArgumentException e) {
            throw new IOException("it names a kind of device from a later release", e);
        }
        int bus = in.readInt();
        int address = in.readInt();
        String place = in.readUTF();
        String hidraw = in.readUTF();
        return new Device(name, type, false, bus, address, place, hidraw.isEmpty() ? null : hidraw);
    }

    private static int checksum(byte[] bytes, int length) {
        var crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
