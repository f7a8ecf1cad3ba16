/** Curves of short segments, screened tile by tile. */
@Internal
@NullMarked
package dev.whittle.core.curve.tile;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
