/** What the solves of one JVM share: its threads and its heap. */
@NullMarked
package dev.whittle.job.runtime;

import org.jspecify.annotations.NullMarked;
