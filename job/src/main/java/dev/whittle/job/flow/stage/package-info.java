/** The keyed operators that gather the input of a task and do its work. */
@NullMarked
package dev.whittle.job.flow.stage;

import org.jspecify.annotations.NullMarked;
