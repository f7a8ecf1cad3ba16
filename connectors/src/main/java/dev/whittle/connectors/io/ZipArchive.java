package dev.whittle.connectors.io;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.core.Budget;
import dev.whittle.core.BudgetExceededException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/**
 * A zip file whose members are read in place. Nothing is written, and a member's name is only a
 * label: it is never resolved against a file system.
 *
 * <p>The sizes that the directory states must together be within the limit on unpacked data, and no
 * member may be longer than stated. So a bomb is refused before any of it is unpacked.
 */
public final class ZipArchive implements Closeable {
  /** The extension of an archive. */
  public static final String EXTENSION = "zip";

  private static final String PACKING = "zip";
  private static final int LONGEST_NAME = 1024;
  private static final Set<Integer> METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());

  private final FileContent file;
  private final ZipFile zip;
  private final UnpackLimit limit;
  private final Map<String, Member> members = new TreeMap<>();
  private final Map<String, Member> inLowerCase = new HashMap<>();

  /** Whether a file is named as a zip archive. */
  public static boolean isArchive(FileContent file) {
    return file.extension().equals(EXTENSION);
  }

  /** Reads the directory. The file stays the caller's, to be closed after this archive. */
  public ZipArchive(FileContent file) throws IOException {
    this.file = file;
    this.limit = file.unpackLimit();
    if (file.isPacked()) {
      throw new BadInputException(
          "a zip archive that is itself packed is not read; unpack it once");
    }
    this.zip = readDirectory(file);
    try {
      listMembers();
    } catch (BadInputException e) {
      zip.close();
      throw e;
    }
  }

  /** The names of the files, in order: distinct, printable, and with no {@code ..} or root. */
  public List<String> members() {
    return List.copyOf(members.keySet());
  }

  /** One of the {@link #members}, with the archive's source and options. */
  public FileContent open(String member, String id, Budget budget) throws IOException {
    FileContent content =
        new FileContent(find(members, member), id, file.source(), file.options(), budget);
    if (isArchive(content)) {
      throw new BadInputException("an archive within an archive is not read; unpack the outer one");
    }
    return content;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static ZipFile readDirectory(FileContent file) throws IOException {
    ContentChannel channel = new ContentChannel(file);
    try {
      // The library keeps about twelve bytes for each byte of the directory.
      channel.reserveForEachByte(12);
      return ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
    } catch (BudgetExceededException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      UnpackedStream.passOnStorageFault(e);
      throw new BadInputException(
          "the zip archive is cut short or damaged: the directory at its end cannot be read");
    } finally {
      channel.reserveForEachByte(0);
    }
  }

  private void listMembers() {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.size() > Limits.MEMBERS) {
      throw new BadInputException(
          "the archive has more members than the limit of " + Limits.MEMBERS);
    }
    Map<String, Integer> uses = new HashMap<>();
    for (ZipArchiveEntry entry : entries) {
      limit.charge(Math.max(0, entry.getSize()), PACKING);
      String label = label(entry.getName());
      // Folders, links, and the hidden files that macOS adds hold no data.
      if (entry.isDirectory() || entry.isUnixSymlink() || label.matches("|(.*/)?\\.[^/]*")) {
        continue;
      }
      String name = label;
      while (members.containsKey(name)) {
        name = uses.merge(label, 1, Integer::sum) + 1 + "/" + label;
      }
      Member member = new Member(name, entry);
      members.put(name, member);
      inLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), member);
    }
  }

  private static String label(String name) {
    String end = name.substring(Math.max(0, name.length() - LONGEST_NAME));
    return Arrays.stream(end.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}:]", "_").split("[/\\\\]"))
        .filter(step -> !step.matches("\\.*"))
        .collect(Collectors.joining("/"));
  }

  private static Member find(Map<String, Member> among, String name) throws IOException {
    Member member = among.get(name);
    if (member == null) {
      throw new FileNotFoundException(name);
    }
    return member;
  }

  private final class Member implements StoredContent {
    private final String label;
    private final ZipArchiveEntry entry;
    private boolean verified;

    Member(String label, ZipArchiveEntry entry) {
      this.label = label;
      this.entry = entry;
    }

    @Override
    public String name() {
      return label.substring(label.lastIndexOf('/') + 1);
    }

    @Override
    public long length() {
      return entry.getSize();
    }

    @Override
    public boolean seeks() {
      return false;
    }

    @Override
    public UnpackLimit limit() {
      return limit;
    }

    @Override
    public StoredContent sibling(String name) throws IOException {
      String folder = label.substring(0, label.lastIndexOf('/') + 1);
      return find(inLowerCase, (folder + name).toLowerCase(Locale.ROOT));
    }

    @Override
    public InputStream open(long offset) throws IOException {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new BadInputException("it is encrypted; unpack the archive with its password");
      } else if (!METHODS.contains(entry.getMethod())) {
        throw new BadInputException(
            "it is packed by zip method " + entry.getMethod() + ", which is not read; unpack it");
      }
      // The library finds the packed bytes itself.
      return Bytes.skip(
          new UnpackedStream(
              PACKING,
              InputStream.nullInputStream(),
              none -> new CheckedMember(zip.getInputStream(entry)),
              (unpacked, packed, end) -> file.budget().check()),
          offset);
    }

    @Override
    public void verify() throws IOException {
      if (!verified) {
        try (InputStream rest = open(length())) {
          rest.readAllBytes();
        }
      }
    }

    /** Compares the length and the checksum with the directory's, which the library does not. */
    private final class CheckedMember extends BlockInputStream {
      private final InputStream in;
      private final CRC32 checksum = new CRC32();
      private long count;

      CheckedMember(InputStream in) {
        this.in = in;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        checksum.update(into, offset, Math.max(0, read));
        count += Math.max(0, read);
        if (count >= length()) {
          if (count > length() || checksum.getValue() != entry.getCrc() || in.read() >= 0) {
            throw new ZipException("the member is not as the directory states");
          }
          verified = true;
        } else if (read < 0) {
          throw new EOFException();
        }
        return read;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    }
  }
}
