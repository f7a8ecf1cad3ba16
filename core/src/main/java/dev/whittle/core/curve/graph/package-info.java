/** G(S) on a listed set of segments: its bottleneck cycles, and the choice of a witness. */
@Internal
@NullMarked
package dev.whittle.core.curve.graph;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
