package org.phasefix.job.live;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.phasefix.io.InputException;

/** Opens connections, plain or with TLS. */
final class Sockets {
    /** In milliseconds. */
    private static final int CONNECT_TIMEOUT = 10_000;

    private Sockets() {}

    static Link tcp(Address address, int silence) {
        return hasWorked -> {
            Socket socket = connect(address);
            return new Watched(socket.getInputStream(), socket, silence, () -> {});
        };
    }

    /**
     * Returns a socket whose reads time out every tick. With TLS, the certificate must be trusted and name the host.
     */
    static Socket connect(Address address) throws IOException {
        Socket socket = new Socket();
        try {
            socket.setTcpNoDelay(true);
            socket.connect(
                    new InetSocketAddress(InetAddress.getByName(address.place()), address.port()), CONNECT_TIMEOUT);
            socket.setSoTimeout(CONNECT_TIMEOUT);
            socket = address.scheme().equals("ntrips") ? secure(socket, address) : socket;
            socket.setSoTimeout(Link.TICK);
            return socket;
        } catch (IOException failure) {
            socket.close();
            throw failure;
        }
    }

    private static Socket secure(Socket plain, Address address) throws IOException {
        SSLSocket socket = (SSLSocket) ((SSLSocketFactory) SSLSocketFactory.getDefault())
                .createSocket(plain, address.place().replaceAll("[\\[\\]]", ""), address.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
        } catch (SSLException failure) {
            if (failure.getCause() instanceof CertificateException untrusted) {
                throw new InputException(
                        address + ": the caster's certificate is not accepted: "
                                + String.valueOf(untrusted.getMessage()).replaceFirst(".*Exception: ", ""),
                        failure);
            }
            throw failure;
        }
        return socket;
    }
}
