/**
 * The formats of point clouds. Each has a class named {@code ...Format}, and its helpers share its
 * prefix: {@code Las} and {@code Laz}, {@code E57}, {@code Ply}, {@code Table} and so on.
 *
 * <p>Where a file leaves its columns open, {@code NamedReadings} and {@code PositionalReadings}
 * list the readings that it allows, and {@code ColumnReading.choose} is the one rule that takes
 * one, warns or refuses. {@code Records}, {@code Column} and {@code Scalar} read records that are
 * all alike.
 */
@NullMarked
package dev.whittle.connectors.points;

import org.jspecify.annotations.NullMarked;
