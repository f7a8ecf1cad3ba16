package dev.whittle.connectors.group;

import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.read.Formats;
import dev.whittle.connectors.select.ReadOptions;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which files of a grouped run are read in splits. A file is divided only if it is a large
 * share of the whole input: many tiles keep all the readers busy as they are.
 */
public final class FileSplits {
  /** A smaller split would not repay reading the header and the chunk table again. */
  private static final int LEAST_POINTS = 200_000;

  /** Splits go to whichever reader is free, so a few for each even out their costs. */
  private static final int SPLITS_PER_READER = 2;

  private FileSplits() {}

  /** The files in the same order, with each large one replaced by its splits. No file is opened. */
  public static List<InputFile> divide(List<InputFile> files, ReadOptions options, int readers) {
    if (readers == 1 || !GroupSplitter.appliesTo(options)) {
      return files;
    }
    double total = Math.max(1, files.stream().mapToLong(InputFile::size).sum());
    List<InputFile> divided = new ArrayList<>();
    for (InputFile file : files) {
      long fairShare =
          Math.round(SPLITS_PER_READER * (double) readers * (double) file.size() / total);
      int splits =
          fairShare < 2
              ? 1
              : (int) Math.max(1, Math.min(fairShare, points(file, options) / LEAST_POINTS));
      for (int split = 0; split < splits; split++) {
        divided.add(file.inSplit(split, splits));
      }
    }
    return divided;
  }

  /** An estimate; 0 if the file cannot be read in splits. */
  private static long points(InputFile file, ReadOptions options) {
    return Formats.splittable(file.path(), options)
        .map(format -> file.size() / format.bytesPerPoint())
        .orElse(0L);
  }
}
