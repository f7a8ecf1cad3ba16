package dev.whittle.connectors.shape;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.regex.Pattern;

/**
 * Turns ids into file names that stay in their folder and differ on every file system.
 *
 * <p>A short path of lower-case ASCII stands for itself, with two underscores for each slash. Any
 * other id keeps its readable end and gains a tilde and a digest of the whole. No plain id has a
 * tilde or two underscores together, so no two names meet.
 */
public final class FileNames {
  private static final int LONGEST = 100;
  private static final int DIGEST_DIGITS = 20;
  private static final Pattern PLAIN =
      Pattern.compile("(?!.*__)[a-z0-9][a-z0-9._-]*(/[a-z0-9][a-z0-9._-]*)*");
  private static final Pattern UNFIT = Pattern.compile("[^A-Za-z0-9._-]+");
  private static final Pattern HIDING_START = Pattern.compile("^[._-]+");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private FileNames() {}

  /** The name, without an extension, of the files for one problem of an instance. */
  public static String of(String id, String problem) {
    return of(id) + "." + problem;
  }

  static String of(String id) {
    if (id.length() <= LONGEST
        && PLAIN.matcher(id).matches()
        && !WINDOWS_DEVICE.matcher(id).matches()) {
      return id.replace("/", "__");
    }
    String end = UNFIT.matcher(id.substring(Math.max(0, id.length() - LONGEST))).replaceAll("_");
    String readable = HIDING_START.matcher(end).replaceFirst("");
    if (readable.isEmpty() || WINDOWS_DEVICE.matcher(readable).matches()) {
      readable = "id_" + readable;
    }
    return readable + "~" + digest(id);
  }

  /** About 103 bits, of the chars and not of UTF-8, in which all lone surrogates look alike. */
  static String digest(String id) {
    ByteBuffer chars = ByteBuffer.allocate(2 * id.length());
    chars.asCharBuffer().put(id);
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(chars.array());
      String digits = new BigInteger(1, hash).setBit(256).toString(36);
      return digits.substring(digits.length() - DIGEST_DIGITS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
