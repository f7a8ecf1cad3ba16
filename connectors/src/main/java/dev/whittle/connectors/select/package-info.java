/**
 * Choosing the points. A {@code Selection} holds the options. Its filters apply while a file is
 * read, {@code Groups} divides what is left level by level, and {@code LabelledPoints.finish}
 * thins, flattens and converts each group.
 */
@NullMarked
package dev.whittle.connectors.select;

import org.jspecify.annotations.NullMarked;
