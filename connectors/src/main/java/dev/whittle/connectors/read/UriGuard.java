package dev.whittle.connectors.read;

import static dev.whittle.connectors.instance.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@code uri} below the roots that the operator lists. Whoever can write a message must not
 * thereby be able to read the cluster's other files, learn which exist, or make it call a host.
 */
final class UriGuard {
  /** No file system takes more, and checking a path takes time quadratic in its length. */
  private static final int LONGEST = 4096;

  private UriGuard() {}

  /**
   * The file that a {@code uri} names. No remote file system is touched to find out.
   *
   * @param folder what a relative {@code uri} starts from; null for the first root
   * @throws BadInputException if the file is not below a root
   */
  static Path resolve(String uri, @Nullable Path folder, List<String> roots) {
    if (roots.isEmpty()) {
      throw refused(uri, "no folder is open to a uri; list one with --uri-root");
    } else if (uri.length() > LONGEST) {
      throw new BadInputException("the uri is longer than the limit of " + LONGEST + " characters");
    }
    Path path;
    try {
      Path start = folder == null ? new Path(roots.get(0)) : folder;
      boolean absolute = uri.startsWith("/") || uri.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:/.*");
      path = new Path(absolute ? decoded(uri) : absolute(start) + "/" + uri);
      if (uri.isBlank() || uri.chars().anyMatch(Character::isISOControl)) {
        throw new IllegalArgumentException();
      }
      for (String root : roots) {
        Path found = below(path, new Path(root));
        if (found != null) {
          return found;
        }
      }
    } catch (IllegalArgumentException e) {
      throw refused(uri, "it is not a well-formed path");
    }
    throw refused(uri, "it does not lead below a folder listed with --uri-root");
  }

  /** A file: URI has its escapes undone. In a plain path, a per cent sign is itself. */
  private static String decoded(String uri) {
    boolean escaped = uri.startsWith("file:") && uri.matches("(?s).*%\\p{XDigit}{2}.*");
    return escaped ? URLDecoder.decode(uri.replace("+", "%2B"), UTF_8) : uri;
  }

  private static String absolute(Path folder) {
    return Storage.isLocal(folder) ? local(folder).toString() : folder.toString();
  }

  private static @Nullable Path below(Path path, Path root) {
    URI uri = path.toUri();
    if (Storage.isLocal(path) && Storage.isLocal(root)) {
      boolean here = uri.getAuthority() == null || uri.getAuthority().equals("localhost");
      return here ? belowLocal(local(path), local(root)) : null;
    }
    URI top = root.toUri();
    String prefix = top.getPath().endsWith("/") ? top.getPath() : top.getPath() + "/";
    boolean inside =
        uri.getScheme() != null
            && uri.getScheme().equalsIgnoreCase(top.getScheme())
            && Objects.equals(uri.getAuthority(), top.getAuthority())
            && uri.getPath().startsWith(prefix)
            && Arrays.stream(uri.getPath().split("/", -1)).noneMatch(UriGuard::climbs);
    return inside ? path : null;
  }

  /** Whether a server that decodes the name once more could take it for a way up. */
  private static boolean climbs(String name) {
    return name.matches("(?is)(\\.|%2e){2}|.*%(2f|5c|25).*");
  }

  /**
   * Follows the links in as much of the path as exists, so that a missing file outside the root is
   * refused in the same words as one that is there.
   */
  private static @Nullable Path belowLocal(java.nio.file.Path file, java.nio.file.Path root) {
    try {
      java.nio.file.Path existing = file;
      while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
        existing = existing.getParent();
      }
      boolean inside = existing != null && existing.toRealPath().startsWith(root.toRealPath());
      return inside ? new Path("file", null, file.toString()) : null;
    } catch (IOException e) {
      return null;
    }
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.getPath()).toAbsolutePath().normalize();
  }

  private static BadInputException refused(String uri, String why) {
    // A secret key may hold slashes.
    String shown = uri.replaceFirst("(?s)^([^/]*//).*@", "$1").replaceFirst("(?s)\\?.*", "");
    return new BadInputException("the uri " + quote(shown) + " is refused: " + why);
  }
}
