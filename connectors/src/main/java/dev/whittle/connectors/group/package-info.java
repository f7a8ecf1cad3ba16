/**
 * Groups of clouds that are never whole in memory: files larger than the heap, and merged surveys.
 * A {@link dev.whittle.connectors.group.GroupSplitter} cuts what it reads into pieces of groups,
 * and a {@link dev.whittle.connectors.group.GroupJoiner} keeps those on disk until their cloud has
 * been read. The job puts a shuffle between the two.
 */
@NullMarked
package dev.whittle.connectors.group;

import org.jspecify.annotations.NullMarked;
