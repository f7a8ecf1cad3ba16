package dev.whittle.job.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;

/**
 * S3Proxy in a process of its own, on loopback, which all tests share. Clients reach it through a
 * relay that lets a test count, delay and refuse their requests.
 */
public final class S3Server {
  /** The option with which Flink takes Hadoop's S3 client from the class path. */
  public static final String OPTION = "-Dfs.allowed-fallback-filesystems=s3a";

  /** The system property from which {@code core-site.xml} takes the relay's port. */
  static final String PORT_PROPERTY = "whittle.s3.port";

  private static final String UNAVAILABLE =
      "HTTP/1.1 503 Service Unavailable\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";
  private static S3Server shared;

  private final int port = Rig.freePort();
  private final ServerSocket relay = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new ExecutorThreadFactory("s3-relay"));
  private volatile Gate gate = request -> true;

  /** Sees each request before the server does. */
  public interface Gate {
    /**
     * Whether to pass the request on. If not, the client gets status 503.
     *
     * @param request such as {@code GET /bucket/scans/a.xyz}
     */
    boolean admits(String request) throws Exception;
  }

  private S3Server() throws IOException {
    Path folder = Rig.folder("s3");
    Path settings =
        Files.writeString(
            folder.resolve("s3proxy.properties"),
            """
            s3proxy.endpoint=http://127.0.0.1:%d
            s3proxy.authorization=none
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=transient
            jclouds.identity=test
            jclouds.credential=test
            """
                .formatted(port));
    List<String> jar = List.of(Rig.ROOT.resolve("job/target/servers/s3proxy.jar").toString());
    Child server =
        Child.java(folder, jar, "org.gaul.s3proxy.Main", List.of("--properties", "" + settings));
    server.runsUntil("the S3 server starts", () -> server.out().contains("Started Server@"));
    System.setProperty(PORT_PROPERTY, String.valueOf(relay.getLocalPort()));
    threads.execute(this::accept);
  }

  /** The one server, started at the first call. Start it before any process that is to use it. */
  public static synchronized S3Server shared() throws IOException {
    if (shared == null) {
      shared = new S3Server();
    }
    return shared;
  }

  /** Makes a bucket under a new name. */
  public Bucket newBucket() throws IOException, InterruptedException {
    return new Bucket(port, Broker.newName());
  }

  /** Puts a gate in place of the last one. */
  public void setGate(Gate gate) {
    this.gate = gate;
  }

  /** Admits every request from now on. */
  public void removeGate() {
    setGate(request -> true);
  }

  private void accept() {
    try {
      while (true) {
        Socket client = relay.accept();
        threads.submit(() -> serve(client));
      }
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each connection carries one request, so only its first lines need to be understood. */
  private Void serve(Socket client) throws Exception {
    try (client) {
      client.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(client.getInputStream());
      String head = head(in);
      if (!gate.admits(head.substring(0, head.indexOf(" HTTP/")))) {
        client.getOutputStream().write(UNAVAILABLE.getBytes(ISO_8859_1));
        client.shutdownOutput();
        in.readAllBytes();
        return null;
      }
      try (Socket server = new Socket(InetAddress.getLoopbackAddress(), port)) {
        server.setTcpNoDelay(true);
        String once = head.replaceFirst("(?i)Connection: Keep-Alive", "Connection: close");
        server.getOutputStream().write(once.getBytes(ISO_8859_1));
        threads.submit(() -> in.transferTo(server.getOutputStream()));
        server.getInputStream().transferTo(client.getOutputStream());
      }
    }
    return null;
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      head.append((char) next);
    }
    return head.toString();
  }
}
