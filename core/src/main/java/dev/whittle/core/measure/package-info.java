/** Lengths, areas, volumes and centroids of the shapes that the solvers find. */
@NullMarked
package dev.whittle.core.measure;

import org.jspecify.annotations.NullMarked;
