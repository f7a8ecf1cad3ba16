/** Adds to any of Flink's sources what tells the end of its input from a stop. */
@NullMarked
package dev.whittle.connectors.source;

import org.jspecify.annotations.NullMarked;
