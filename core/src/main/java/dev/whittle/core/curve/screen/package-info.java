/** The known-beta algorithm on segments, which leaves few enough of them to list. */
@Internal
@NullMarked
package dev.whittle.core.curve.screen;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
