/** Values as a series of small chunks of bytes, for whatever crosses a network or is stored. */
@Internal
@NullMarked
package dev.whittle.core.bytes;

import dev.whittle.core.Internal;
import org.jspecify.annotations.NullMarked;
