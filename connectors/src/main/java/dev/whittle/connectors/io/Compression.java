package dev.whittle.connectors.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.whittle.connectors.instance.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The ways to compress one file. Each may have several streams end to end. */
enum Compression {
  GZIP("\\x1f\\x8b\\x08"),
  BZIP2("BZh[1-9]"),
  /** A frame, or the skippable frame that the parallel compressor puts first. */
  ZSTD("\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18");

  static final int SIGNATURE_BYTES = 4;
  private static final Pattern SUFFIX = Pattern.compile("(?i)\\.(gz|bz2|zstd?)$");
  private static final int BUFFER = 1 << 16;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Pattern signature;

  Compression(String signature) {
    this.signature = Pattern.compile(signature);
  }

  /** The compression that a file's first bytes show, or null. */
  static @Nullable Compression of(byte[] head) {
    for (Compression compression : values()) {
      if (compression.signature.matcher(new String(head, ISO_8859_1)).lookingAt()) {
        return compression;
      }
    }
    return null;
  }

  static String withoutSuffix(String name) {
    return SUFFIX.matcher(name).replaceFirst("");
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  InputStream decoder(InputStream packed) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPInputStream(packed, BUFFER);
      case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(packed, BUFFER), true);
      case ZSTD -> zstd(packed);
    };
  }

  private static InputStream zstd(InputStream packed) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(packed);
    } catch (LinkageError e) {
      throw new BadInputException(
          "zstd's native library cannot be loaded on this machine; unpack the file first");
    }
  }
}
