package dev.whittle.connectors.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.PathMatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files that some inputs stand for: each is a file, a folder or a glob.
 *
 * <p>A file that is named is always taken. In a folder or under a glob, hidden names and files of
 * no known format are skipped, and Whittle's own output folders are left out. Links are followed,
 * and a file that is reached twice is taken once.
 */
public final class FileSet implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern FIRST_WILD_NAME = Pattern.compile("[^/]*[*?\\[{]");

  /** Whether a file is of a known format. */
  public interface Known extends Predicate<Path>, Serializable {}

  /** The extension of a file whose format only its content can tell; otherwise the empty text. */
  public interface Doubtful extends Function<Path, String>, Serializable {}

  /**
   * What was found.
   *
   * @param skipped how many files were passed over for their names
   * @param projections for each folder that was listed, its {@code .prj} files by name
   */
  public record Listing(
      List<InputFile> files, int skipped, Map<Path, Map<String, FileStatus>> projections) {
    /**
     * Changes with the size or time of a file, or of any {@code .prj} file that may go with it.
     * Empty if storage cannot say.
     */
    public Optional<String> version(InputFile file) {
      try {
        return Optional.of(lookUpVersion(file));
      } catch (StorageException e) {
        return Optional.empty();
      }
    }

    private String lookUpVersion(InputFile file) {
      StringBuilder version =
          new StringBuilder(file.uri() + " " + file.size() + " " + file.modified());
      Path folder = file.path().getParent();
      String name = file.path().getName() + ".";
      Map<String, FileStatus> listed = projections.get(folder);
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        for (String extension : List.of(".prj", ".PRJ")) {
          String beside = name.substring(0, dot) + extension;
          Optional<FileStatus> status =
              listed == null
                  ? Storage.status(Storage.child(folder, beside))
                  : Optional.ofNullable(listed.get(beside));
          status.ifPresent(s -> version.append(" " + s.getLen() + " " + s.getModificationTime()));
        }
      }
      return version.toString();
    }
  }

  /** A file or folder, and the glob that chooses below it; that is empty if there is none. */
  private record Root(String id, Path path, String glob) implements Serializable {}

  private final List<Root> roots = new ArrayList<>();
  private final Known known;
  private final @Nullable Doubtful doubtful;

  /**
   * Resolves the inputs against the working directory, so that another process can list them.
   *
   * @throws IllegalArgumentException if a glob is malformed
   */
  public FileSet(List<String> inputs, Known known) throws IOException {
    this(inputs, known, null);
  }

  /**
   * The same. With {@code doubtful} the files are one survey, and whatever may be a part of the
   * survey has a fault and is not skipped: a broken link, or a file of no known format that has the
   * extension of one that is taken.
   */
  public FileSet(List<String> inputs, Known known, @Nullable Doubtful doubtful) throws IOException {
    this.known = known;
    this.doubtful = doubtful;
    for (String input : inputs) {
      Path path = Storage.resolve(input);
      Matcher wild = FIRST_WILD_NAME.matcher(input);
      if (!wild.find() || path.getFileSystem().exists(path)) {
        roots.add(new Root(input, path, ""));
      } else {
        String folder = input.substring(0, wild.start());
        String glob = input.substring(wild.start()).replaceFirst("/+$", "");
        matcher(glob);
        roots.add(new Root(folder, Storage.resolve(folder), glob));
      }
    }
  }

  /** Lists the files as they are now. What is missing or cannot be listed has a fault. */
  public Listing list() {
    Walk walk = new Walk();
    roots.forEach(walk::from);
    if (doubtful != null) {
      walk.faultLookalikes(doubtful);
    }
    return new Listing(walk.files, walk.skipped, walk.projections);
  }

  /** Whether a file with that id would be listed if it existed. */
  public boolean covers(String id) {
    for (Root root : roots) {
      String folder = join(root.id(), "");
      if (id.equals(root.glob().isEmpty() ? root.id() : folder + root.glob())
          || (id.startsWith(folder) && chooser(root).test(id.substring(folder.length())))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Why a survey's file of no known format is rejected, when others with its extension are taken.
   */
  public static String lookalike(String extension) {
    return "it has no known format, but --merge takes other ."
        + extension
        + " files, so it may be a damaged tile";
  }

  private static PathMatcher matcher(String glob) {
    // As in a shell, "**/" also stands for no folder at all.
    return FileSystems.getDefault().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
  }

  /** Takes paths below the root. A glob that matches a folder chooses all that is in it. */
  private static Predicate<String> chooser(Root root) {
    if (root.glob().isEmpty()) {
      return below -> true;
    }
    PathMatcher itself = matcher(root.glob());
    PathMatcher inside = matcher(root.glob() + "/**");
    return below -> {
      try {
        java.nio.file.Path path = java.nio.file.Path.of(below);
        return itself.matches(path) || inside.matches(path);
      } catch (InvalidPathException e) {
        // The locale cannot spell the name. It is taken, so that it ends as a fault.
        return true;
      }
    };
  }

  private static String join(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  private final class Walk {
    /** The status is null unless the listing of a remote folder has given it. */
    private record Entry(String below, Path path, int depth, @Nullable FileStatus status) {}

    private final List<InputFile> files = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private final Map<Path, Map<String, FileStatus>> projections = new HashMap<>();
    private final Map<String, Path> unknown = new LinkedHashMap<>();
    private int skipped;

    void from(Root root) {
      Predicate<String> chosen = chooser(root);
      int globDepth =
          root.glob().contains("**") ? Integer.MAX_VALUE : root.glob().split("/").length;
      Set<String> folders = new HashSet<>();
      Deque<Entry> entries = new ArrayDeque<>(List.of(new Entry("", root.path(), 0, null)));
      boolean matched = root.glob().isEmpty();
      while (!entries.isEmpty()) {
        Entry entry = entries.remove();
        boolean named = entry.depth() == 0 && root.glob().isEmpty();
        boolean wanted = named || (entry.depth() > 0 && chosen.test(entry.below()));
        String id = named ? root.id() : join(root.id(), entry.below());
        matched |= wanted;
        try {
          FileStatus status =
              entry.status() != null
                  ? entry.status()
                  : Storage.status(entry.path()).orElseThrow(FileNotFoundException::new);
          if (status.isDir()) {
            if ((wanted || entry.depth() < globDepth) && folders.add(identity(entry.path()))) {
              enter(entry, entries);
            }
          } else if (named || (wanted && isReadable(entry.path()))) {
            take(id, entry.path(), status);
          } else if (wanted) {
            skipped++;
            if (doubtful != null) {
              unknown.put(id, entry.path());
            }
          }
        } catch (FileNotFoundException e) {
          boolean mayHoldTiles = wanted || (entry.depth() > 0 && entry.depth() < globDepth);
          if (named || (doubtful != null ? mayHoldTiles : wanted && known.test(entry.path()))) {
            fault(id, entry.path(), "there is no such file or folder");
          }
        } catch (AccessDeniedException e) {
          fault(id, entry.path(), "it cannot be listed: permission denied");
        } catch (IOException | UncheckedIOException | StorageException e) {
          fault(id, entry.path(), InputFile.UNLISTED + e.getMessage());
          // What the glob would have matched here is unknown.
          matched = true;
        } catch (IllegalArgumentException e) {
          fault(id, entry.path(), "it cannot be listed: " + e.getMessage());
        }
      }
      if (!matched) {
        fault(join(root.id(), root.glob()), root.path(), "no file matches this pattern");
      }
    }

    void faultLookalikes(Doubtful extensionOf) {
      Set<String> taken = new HashSet<>();
      files.forEach(file -> taken.add(extensionOf.apply(file.path())));
      taken.remove("");
      unknown.forEach(
          (id, path) -> {
            String extension = extensionOf.apply(path);
            if (taken.contains(extension) && seen.add(path.toUri().normalize().toString())) {
              skipped--;
              fault(id, path, lookalike(extension));
            }
          });
    }

    private void enter(Entry folder, Deque<Entry> entries) throws IOException {
      // A local entry is looked up in its turn, so that a broken link becomes a fault.
      boolean local = Storage.isLocal(folder.path());
      Map<String, FileStatus> statuses = local ? Map.of() : Storage.statuses(folder.path());
      List<String> names = local ? Storage.names(folder.path()) : List.copyOf(statuses.keySet());
      Map<String, FileStatus> projectionFiles = new HashMap<>();
      projections.put(folder.path(), projectionFiles);
      if (folder.depth() > 0 && names.contains(OutputFolder.MARKER)) {
        return;
      }
      boolean isOutput = names.contains(OutputFolder.MARKER);
      for (String name : names) {
        if (name.startsWith(".")) {
          skipped++;
        } else if (!isOutput || !OutputFolder.OWN_NAMES.contains(name)) {
          Path path = Storage.child(folder.path(), name);
          FileStatus status = statuses.get(name);
          entries.add(new Entry(join(folder.below(), name), path, folder.depth() + 1, status));
          if (name.toLowerCase(Locale.ROOT).endsWith(".prj")) {
            try {
              Optional.ofNullable(status)
                  .or(() -> Storage.status(path))
                  .ifPresent(found -> projectionFiles.put(name, found));
            } catch (StorageException e) {
              // The rest of the folder is still listed, and each version looks for its own files.
              projections.remove(folder.path());
            }
          }
        }
      }
    }

    /** Opening a pipe or a device that lies in a folder could block for ever. */
    private boolean isReadable(Path file) throws IOException {
      return (!Storage.isLocal(file) || LocalFiles.attributes(file.getPath()).isRegularFile())
          && known.test(file);
    }

    private void take(String id, Path path, FileStatus status) {
      if (seen.add(path.toUri().normalize().toString())) {
        String uri = path.toUri().toString();
        files.add(new InputFile(id, uri, status.getLen(), status.getModificationTime(), ""));
      }
    }

    private void fault(String id, Path path, String fault) {
      files.add(new InputFile(id, path.toUri().toString(), 0, 0, fault));
    }

    private static String identity(Path folder) throws IOException {
      Optional<java.nio.file.Path> local = Storage.local(folder);
      return local.isPresent() ? local.get().toRealPath().toString() : folder.toString();
    }
  }
}
