package dev.whittle.job.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test started. It ends when it is closed, and with the tests at the latest. */
public final class Child implements AutoCloseable {
  /** These processes live for seconds, too short for the optimising compiler to pay. */
  private static final List<String> LIGHT = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private final Process process;
  private final Path out;
  private final Path err;

  private Child(ProcessBuilder builder, Path folder, String name) throws IOException {
    out = Files.createTempFile(folder, name + "-", ".out");
    err = Files.createTempFile(folder, name + "-", ".err");
    process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Starts a command in a folder, which also takes its output. */
  public static Child start(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(environment);
    return new Child(builder, folder, Path.of(command.get(0)).getFileName().toString());
  }

  /** Starts {@code bin/whittle}. */
  public static Child whittle(Path folder, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Rig.ROOT.resolve("bin/whittle").toString()));
    command.addAll(List.of(arguments));
    String options = "-Xmx1g " + String.join(" ", LIGHT);
    return start(folder, Map.of("JAVA_OPTS", options, "WHITTLE_CDS", "off"), command);
  }

  /** Starts the command line from the tests' own class path, which has the S3 client. */
  public static Child whittleWithS3(Path folder, List<String> arguments) throws IOException {
    Files.writeString(folder.resolve("config.yaml"), "{}");
    return java(folder, Rig.testClassPath(), "dev.whittle.job.Main", arguments);
  }

  /** Starts a main class that logs to standard output. */
  static Child java(Path folder, List<String> classPath, String main, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(Rig.jdkTool("java")));
    command.addAll(LIGHT);
    command.add("-Xmx768m");
    command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
    command.add("-Djava.io.tmpdir=" + folder);
    command.add("-D" + S3Server.PORT_PROPERTY + "=" + System.getProperty(S3Server.PORT_PROPERTY));
    command.add(
        "-Dlog4j.configurationFile=" + Child.class.getResource("/rig/log4j2-server.properties"));
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("FLINK_CONF_DIR", folder.toString());
    return new Child(builder, folder, main.substring(main.lastIndexOf('.') + 1));
  }

  /** Waits for the process to end with that status. */
  public Child exits(int status) throws InterruptedException {
    assertThat(status()).as(this::tail).isEqualTo(status);
    return this;
  }

  /** Waits for the process to end, and returns its status. */
  public int status() throws InterruptedException {
    boolean ended = process.waitFor(Rig.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    assertThat(ended).withFailMessage(() -> "still running: " + tail()).isTrue();
    return process.exitValue();
  }

  /** Waits for a condition, and fails at once if the process ends before it holds. */
  public void runsUntil(String what, Callable<Boolean> condition) {
    Rig.await(
        what,
        () -> {
          boolean alive = process.isAlive();
          boolean holds = condition.call();
          assertThat(holds || alive).withFailMessage(() -> "ended early: " + tail()).isTrue();
          return holds;
        });
  }

  /** What it has written to standard output. */
  public String out() {
    return read(out);
  }

  /** What it has written to standard error. */
  public String err() {
    return read(err);
  }

  /** Makes the kernel refuse, or allow again, every write that would make any file longer. */
  void setDiskFull(boolean full) throws IOException, InterruptedException {
    String limit = "--fsize=" + (full ? "0" : "unlimited") + ":";
    start(out.getParent(), Map.of(), List.of("prlimit", "--pid=" + process.pid(), limit)).exits(0);
  }

  /** Kills it without warning, as a crash would. */
  public void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      kill();
    }
  }

  private String tail() {
    String text = out() + err();
    return out + "\n" + text.substring(Math.max(0, text.length() - 6000));
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
