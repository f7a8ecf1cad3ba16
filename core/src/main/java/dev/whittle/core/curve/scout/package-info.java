/** Good curves and bounds that are found quickly, before any proof. */
@Internal
@NullMarked
package dev.whittle.core.curve.scout;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
