/** Where outcomes are counted, and written into a folder. */
@NullMarked
package dev.whittle.job.flow.sink;

import org.jspecify.annotations.NullMarked;
