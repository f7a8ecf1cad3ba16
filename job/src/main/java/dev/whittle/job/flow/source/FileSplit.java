package dev.whittle.job.flow.source;

import dev.whittle.connectors.file.InputFile;

/**
 * One of the runs of records into which a file is divided, to be read in parallel.
 *
 * @param split its place, from 0 to {@code splits - 1}
 */
public record FileSplit(InputFile file, int split, int splits) {}
