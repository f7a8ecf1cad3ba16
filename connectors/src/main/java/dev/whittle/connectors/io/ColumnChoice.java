package dev.whittle.connectors.io;

import java.util.List;

/**
 * The columns that were taken for x, y and perhaps z, as {@code whittle info} shows them.
 *
 * @param numbers their numbers, from 1
 * @param names their names; empty if the file gives none
 * @param why the evidence, in words for the user
 */
public record ColumnChoice(List<Integer> numbers, List<String> names, String why) {}
