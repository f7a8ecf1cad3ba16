/** Where instances enter the dataflow, and become tasks. */
@NullMarked
package dev.whittle.job.flow.source;

import org.jspecify.annotations.NullMarked;
