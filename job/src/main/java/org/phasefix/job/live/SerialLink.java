package org.phasefix.job.live;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phasefix.io.InputException;
import org.phasefix.job.JobException;

/** Opens a serial port, given as port:baud:bits:parity:stop:flow with any tail left off. Its name may hold colons. */
final class SerialLink implements Link {
    private static final Pattern FORM =
            Pattern.compile("(?i)(.+?)(?::([1-9]\\d{1,7})(?::([5-8])(?::([noe])(?::([12])(?::(off|rts))?)?)?)?)?");

    private final Address address;
    private final int silence;
    private final Matcher settings;

    SerialLink(Address address, int silence) throws JobException {
        this.address = address;
        this.silence = silence;
        settings = FORM.matcher(address.place());
        if (!settings.matches()
                || (settings.group(1).contains(":")
                        && !device(settings.group(1)).exists())) {
            throw new JobException(
                    JobException.Kind.BAD_OPTIONS,
                    address + ": expected a port that exists and a baud rate, as in serial://ttyACM0:115200");
        }
    }

    @Override
    public InputStream open(boolean hasWorked) throws IOException {
        String name = settings.group(1);
        String cause = "there is no such port";
        try {
            boolean unix = File.separatorChar == '/';
            if (!unix || device(name).exists()) {
                SerialPort port = SerialPort.getCommPort(unix ? device(name).getPath() : name);
                if (!hasWorked) { // the library closes its ports as the JVM ends, which is no hang-up
                    SerialPort.addShutdownHook(new Thread(Thread.currentThread()::interrupt));
                }
                if (configure(port).openPort(0)) {
                    return new Watched(port.getInputStream(), port::closePort, silence, () -> {});
                }
                cause = "the port cannot be opened (error " + port.getLastErrorCode()
                        + "); is it in use, and may you read it?";
            }
        } catch (SerialPortInvalidPortException invalid) {
            cause = "this is no serial port";
        } catch (LinkageError unloaded) {
            cause = "the serial library does not load here: " + unloaded.getMessage();
        }
        throw hasWorked ? new IOException(cause) : new InputException(address + ": " + cause);
    }

    private static File device(String name) {
        return name.startsWith("/") ? new File(name) : new File("/dev", name);
    }

    private SerialPort configure(SerialPort port) {
        port.setComPortParameters(
                Integer.parseInt(setting(2, "9600")),
                Integer.parseInt(setting(3, "8")),
                setting(5, "1").equals("1") ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
                switch (setting(4, "n")) {
                    case "o" -> SerialPort.ODD_PARITY;
                    case "e" -> SerialPort.EVEN_PARITY;
                    default -> SerialPort.NO_PARITY;
                });
        port.setFlowControl(
                setting(6, "off").equals("rts")
                        ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
                        : SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, TICK, 0);
        return port;
    }

    private String setting(int place, String usual) {
        return Objects.requireNonNullElse(settings.group(place), usual).toLowerCase(Locale.ROOT);
    }
}
