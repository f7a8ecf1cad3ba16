/** What every reader stands on: a file's bytes, lines, encodings and numbers. */
@NullMarked
package dev.whittle.connectors.io;

import org.jspecify.annotations.NullMarked;
