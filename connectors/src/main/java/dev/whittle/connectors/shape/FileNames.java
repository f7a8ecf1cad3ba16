package dev.whittle.connectors.shape;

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
  private static final int DIGITS_AT_ONCE = 5;
  private static final int DIVISOR = 36 * 36 * 36 * 36 * 36;
  private static final Pattern PLAIN =
      Pattern.compile("(?!.*__)[a-z0-9][a-z0-9._-]*(/[a-z0-9][a-z0-9._-]*)*");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private FileNames() {}

  /** The name, without an extension, of the files for one problem of an instance. */
  public static String of(String id, String problem) {
    return of(id) + "." + problem;
  }

  static String of(String id) {
    if (id.length() <= LONGEST
        && id.indexOf('#') < 0 // Spares most ids of a large folder the pattern.
        && PLAIN.matcher(id).matches()
        && !WINDOWS_DEVICE.matcher(id).matches()) {
      return id.replace("/", "__");
    }
    String readable = readable(id.substring(Math.max(0, id.length() - LONGEST)));
    if (readable.isEmpty() || WINDOWS_DEVICE.matcher(readable).matches()) {
      readable = "id_" + readable;
    }
    return readable + "~" + digest(id);
  }

  /** An underscore stands for each run of unfit characters. A letter or a digit comes first. */
  private static String readable(String text) {
    StringBuilder name = new StringBuilder();
    boolean inRun = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean alphanumeric = c < 128 && Character.isLetterOrDigit(c);
      boolean fit = alphanumeric || c == '.' || c == '_' || c == '-';
      if (alphanumeric || (!name.isEmpty() && (fit || !inRun))) {
        name.append(fit ? c : '_');
      }
      inRun = !fit;
    }
    return name.toString();
  }

  /** About 103 bits, of the chars and not of UTF-8, in which all lone surrogates look alike. */
  static String digest(String id) {
    ByteBuffer chars = ByteBuffer.allocate(2 * id.length());
    chars.asCharBuffer().put(id);
    try {
      return lastDigits(MessageDigest.getInstance("SHA-256").digest(chars.array()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** In base 36, of the hash with a 1 bit in front. BigInteger would take a tenth of a report. */
  private static String lastDigits(byte[] hash) {
    int[] words = new int[1 + hash.length / Integer.BYTES];
    words[0] = 1;
    ByteBuffer.wrap(hash).asIntBuffer().get(words, 1, words.length - 1);
    char[] digits = new char[DIGEST_DIGITS];
    for (int end = digits.length; end > 0; end -= DIGITS_AT_ONCE) {
      long rest = 0;
      for (int i = 0; i < words.length; i++) {
        long part = rest << Integer.SIZE | Integer.toUnsignedLong(words[i]);
        words[i] = (int) (part / DIVISOR);
        rest = part % DIVISOR;
      }
      for (int digit = end - 1; digit >= end - DIGITS_AT_ONCE; digit--) {
        digits[digit] = Character.forDigit((int) (rest % 36), 36);
        rest /= 36;
      }
    }
    return new String(digits);
  }
}
