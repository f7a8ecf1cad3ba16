package dev.whittle.job.report;

/**
 * What bounds the page's size, and the memory that writing it takes.
 *
 * @param rowBytes for the results in the table, and as much again for the rejections
 * @param shapeBytes for all shapes together
 * @param sampleBytes for all samples of clouds together
 */
record PageLimits(
    long rowBytes, int pictures, int verticesOfAPicture, long shapeBytes, long sampleBytes) {
  static final PageLimits STANDARD =
      new PageLimits(48_000_000, 3000, 50_000, 12_000_000, 10_000_000);
}
