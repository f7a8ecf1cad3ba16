/**
 * What a file format is written against: the interfaces of formats, the sinks that take their
 * points and edges, and coordinate systems and their units.
 */
@NullMarked
package dev.whittle.connectors.format;

import org.jspecify.annotations.NullMarked;
