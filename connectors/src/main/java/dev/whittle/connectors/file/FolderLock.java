package dev.whittle.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.flink.core.fs.Path;

/**
 * Keeps two jobs from writing into one folder, on any file system and with no trust in clocks.
 *
 * <p>A job leaves a claim in a file of its own and then looks for others. The claim is written
 * once, since not every store can replace a file in one step. Whichever of the job's processes are
 * alive rewrite a heartbeat file beside it every few seconds. A claim is void if its heartbeat
 * stays the same for {@link #LEASE}, or at once if its job ran in one process of this machine and
 * that process is gone.
 */
public final class FolderLock {
  /** How often a holder must call {@link #renew}. */
  public static final Duration RENEWAL = Duration.ofSeconds(2);

  private static final Duration LEASE = Duration.ofSeconds(30);
  private static final String VERSION = "1";
  private static final String HEARTBEAT = ".heartbeat";
  private static final int TRIES = 5;

  /** One for each folder, so that a store that hangs delays no other folder's heartbeat. */
  private static final Map<Path, Object> MONITORS = new ConcurrentHashMap<>();

  private final Path folder;
  private final String job;

  FolderLock(Path folder, String job) {
    this.folder = folder;
    this.job = job;
  }

  /**
   * Takes the lock, waiting for a dead job's lease to end if need be.
   *
   * @param embedded whether the job dies with this process
   * @throws IOException if a living job holds it
   */
  public void acquire(boolean embedded) throws IOException {
    acquire(embedded, LEASE);
  }

  void acquire(boolean embedded, Duration lease) throws IOException {
    ProcessHandle self = ProcessHandle.current();
    String owner = embedded ? machine() + " " + self.pid() + " " + birth(self) : "cluster";
    for (int tries = 0; tries < TRIES; tries++) {
      awaitVacancy(lease);
      write(owner);
      if (rivals().isEmpty()) {
        return;
      }
      // Two came at once. Both step back, and one returns first.
      release();
      sleep(ThreadLocalRandom.current().nextInt(20, 400));
    }
    throw inUse("another job");
  }

  /** Shows that the job is alive. It does nothing once the lock is released or lost. */
  public void renew() {
    synchronized (monitor()) {
      if (isHeld()) {
        byte[] beat = UUID.randomUUID().toString().getBytes(UTF_8);
        Storage.replace(Storage.child(folder, job + HEARTBEAT), out -> out.write(beat));
      }
    }
  }

  /** Whether the job still has the lock. */
  public boolean isHeld() {
    return Storage.status(Storage.child(folder, job)).isPresent();
  }

  /** Lets the next job in. */
  public void release() {
    synchronized (monitor()) {
      delete(job);
    }
  }

  /** Keeps a renewal from leaving a heartbeat behind a release. */
  private Object monitor() {
    return MONITORS.computeIfAbsent(folder, same -> new Object());
  }

  private void awaitVacancy(Duration lease) throws IOException {
    Map<String, String> first = rivals();
    long start = System.nanoTime();
    for (Map<String, String> now = first; !now.isEmpty(); now = rivals()) {
      for (Map.Entry<String, String> rival : now.entrySet()) {
        if (!rival.getValue().equals(first.get(rival.getKey()))) {
          throw inUse("job " + rival.getKey());
        }
        if (System.nanoTime() - start > lease.toNanos()) {
          delete(rival.getKey());
        }
      }
      sleep(250);
    }
  }

  /** The claims of other jobs that are not known to be dead. */
  private Map<String, String> rivals() throws IOException {
    Map<String, String> rivals = new HashMap<>();
    List<String> names = Storage.names(folder);
    for (String name : names) {
      if (name.endsWith(HEARTBEAT) && !names.contains(name.replace(HEARTBEAT, ""))) {
        // A process of a job that has ended was a moment late.
        Storage.delete(Storage.child(folder, name));
      } else if (!name.equals(job) && !name.startsWith(".") && !name.endsWith(HEARTBEAT)) {
        Optional<String> claim = read(name);
        if (claim.isPresent() && isDead(claim.get().split("\n", -1))) {
          delete(name);
        } else if (claim.isPresent()) {
          // Release 1.0.0 rewrites the claim itself.
          rivals.put(name, claim.get() + read(name + HEARTBEAT).orElse(""));
        }
      }
    }
    return rivals;
  }

  private static boolean isDead(String[] claim) {
    String[] owner = claim.length > 1 ? claim[1].split(" ", -1) : new String[0];
    return claim[0].equals(VERSION)
        && owner.length == 3
        && owner[0].equals(machine())
        && owner[1].matches("[0-9]{1,18}")
        && ProcessHandle.of(Long.parseLong(owner[1]))
            .filter(process -> birth(process).equals(owner[2]))
            .isEmpty();
  }

  /** Names the space in which process ids mean the same. Where that is unknown, nothing matches. */
  private static String machine() {
    try {
      return Files.readString(java.nio.file.Path.of("/proc/sys/kernel/random/boot_id")).strip()
          + Files.readSymbolicLink(java.nio.file.Path.of("/proc/self/ns/pid"));
    } catch (IOException | UnsupportedOperationException e) {
      return UUID.randomUUID().toString();
    }
  }

  /** Tells a process from a later one with its id: the clock tick at which it started. */
  private static String birth(ProcessHandle process) {
    try {
      String stat = Files.readString(java.nio.file.Path.of("/proc/" + process.pid() + "/stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fields[0].equals("Z") ? "dead" : fields[19];
    } catch (IOException e) {
      return "unknown";
    }
  }

  private void write(String owner) throws IOException {
    String claim = String.join("\n", VERSION, owner, UUID.randomUUID().toString());
    Storage.write(Storage.child(folder, job), claim.getBytes(UTF_8));
  }

  private Optional<String> read(String name) throws IOException {
    return Storage.read(Storage.child(folder, name)).map(bytes -> new String(bytes, UTF_8));
  }

  private void delete(String name) {
    Storage.delete(Storage.child(folder, name));
    Storage.delete(Storage.child(folder, name + HEARTBEAT));
  }

  private IOException inUse(String holder) {
    return new IOException(
        Storage.describe(folder.getParent())
            + " is in use by another run ("
            + holder
            + "). Wait for it to end, or choose another folder.");
  }

  private static void sleep(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the folder's lock");
    }
  }
}
