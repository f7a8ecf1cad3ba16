/** A cloud prepared for curves: its order, its leaves, and how turns and lengths are measured. */
@Internal
@NullMarked
package dev.whittle.core.curve.points;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
