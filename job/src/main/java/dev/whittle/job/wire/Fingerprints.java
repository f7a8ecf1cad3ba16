package dev.whittle.job.wire;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.core.bytes.Packer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** Digests by which a later run knows what is solved: 128 bits of SHA-256, in hexadecimal. */
public final class Fingerprints {
  private Fingerprints() {}

  /** The digest of an instance's points or edges, whatever its id and its place in a file. */
  public static String ofContent(Instance instance) {
    return digest(out -> InstanceCodec.writeContent(instance, out));
  }

  /** The digest of some texts. */
  public static String of(String... texts) {
    return digest(out -> out.texts(List.of(texts)));
  }

  private static String digest(Consumer<Packer> content) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Packer out = new Packer(digest::update);
      content.accept(out);
      out.flush();
      return HexFormat.of().formatHex(digest.digest(), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
