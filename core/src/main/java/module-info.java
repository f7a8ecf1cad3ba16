/** Whittle's solvers. The packages that are not exported may change in any release. */
module dev.whittle.core {
  requires static transitive org.jspecify;

  exports dev.whittle.core;
  exports dev.whittle.core.check;
  exports dev.whittle.core.curve;
  exports dev.whittle.core.graph;
  exports dev.whittle.core.greedy;
  exports dev.whittle.core.measure;
  exports dev.whittle.core.polygon;
  exports dev.whittle.core.polyhedron;
}
