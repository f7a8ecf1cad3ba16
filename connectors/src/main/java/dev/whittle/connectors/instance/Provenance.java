package dev.whittle.connectors.instance;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which files the points of a merged cloud are from.
 *
 * @param files the ids of the files
 * @param fileOfPoint each point's place in {@code files}
 * @param incomplete why the cloud may lack points; null if every file of the merge was read
 */
public record Provenance(List<String> files, int[] fileOfPoint, @Nullable String incomplete) {}
