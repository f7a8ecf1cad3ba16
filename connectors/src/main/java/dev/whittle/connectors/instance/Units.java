package dev.whittle.connectors.instance;

import java.io.Serializable;

/**
 * The units of an input's coordinates.
 *
 * @param angular whether x is a longitude and y a latitude
 * @param horizontal the unit of x and y: in degrees if they are angular, and otherwise in metres
 * @param vertical the unit of z, in metres
 */
public record Units(boolean angular, double horizontal, double vertical) implements Serializable {
  /** Longitude and latitude in degrees, and heights in metres. */
  public static final Units DEGREES = new Units(true, 1, 1);

  /** Metres on every axis. */
  public static final Units METRES = new Units(false, 1, 1);
}
