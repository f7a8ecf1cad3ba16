/** One run of the job: its name, its counts, and what it asks of its targets. */
@NullMarked
package dev.whittle.job.run;

import org.jspecify.annotations.NullMarked;
