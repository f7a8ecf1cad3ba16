/** The solver as stages that exchange bytes, for a dataflow. */
@Internal
@NullMarked
package dev.whittle.core.curve.staged;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
