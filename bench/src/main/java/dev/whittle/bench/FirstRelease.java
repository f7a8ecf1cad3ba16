package dev.whittle.bench;

import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.core.curve.Curves;
import dev.whittle.core.polyhedron.Polyhedra;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;

/** The solvers of release 1.0.0, loaded from the jar that the API check compares with. */
final class FirstRelease {
  private FirstRelease() {}

  /** The optimal angle of a regular curve, solved on that many threads. */
  static double curve(Points points, int threads) throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = loader()) {
      Class<?> cloud = loader.loadClass(Points.class.getName());
      Class<?> kind = loader.loadClass(CurveKind.class.getName());
      Class<?> budget = loader.loadClass(Budget.class.getName());
      Object solution =
          loader
              .loadClass(Curves.class.getName())
              .getMethod("solve", cloud, kind, boolean.class, int.class, budget)
              .invoke(
                  null,
                  cloud.getMethod("ofXyz", double[].class).invoke(null, points.xyz()),
                  kind.getField("REGULAR").get(null),
                  true,
                  threads,
                  budget.getMethod("unlimited").invoke(null));
      return (double) solution.getClass().getMethod("value").invoke(solution);
    }
  }

  /** The optimal solid angle of a polyhedron. */
  static double polyhedron(Points points) throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = loader()) {
      Class<?> cloud = loader.loadClass(Points.class.getName());
      Object solution =
          loader
              .loadClass(Polyhedra.class.getName())
              .getMethod("maxMinAngle", cloud)
              .invoke(null, cloud.getMethod("ofXyz", double[].class).invoke(null, points.xyz()));
      return (double) solution.getClass().getMethod("value").invoke(solution);
    }
  }

  private static URLClassLoader loader() throws IOException {
    URL jar = Bench.root().resolve("core/api/whittle-core-1.0.0.jar").toUri().toURL();
    return new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
  }
}
