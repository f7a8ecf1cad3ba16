/** The dataflow as a whole: its topology and its configuration. */
@NullMarked
package dev.whittle.job.flow;

import org.jspecify.annotations.NullMarked;
