package dev.whittle.core.curve;

/**
 * The optimal curve of one connected piece of a cloud.
 *
 * @param value its sharpest angle, in radians
 */
public record Ring(double value, Curve curve) {}
