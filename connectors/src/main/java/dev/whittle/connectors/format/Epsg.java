package dev.whittle.connectors.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.whittle.connectors.io.Numbers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.locationtech.proj4j.io.Proj4FileReader;
import org.locationtech.proj4j.units.Units;

/**
 * The units that EPSG codes imply. Proj4J has two tables, and each lacks codes that the other has;
 * a short table of ours has those that both lack. A code's first look-up reads up to 5 MB.
 */
final class Epsg {
  private static final String DEFINITIONS = "/proj4/wkt/epsg.properties";
  private static final String NEWER_CODES = "epsg-units.txt";

  /** The registry's codes end here, which also bounds the caches. */
  private static final int LAST_CODE = 32767;

  private static final Map<Integer, CoordinateUnits> UNITS = new ConcurrentHashMap<>();
  private static final Map<Integer, Optional<String>> WKT = new ConcurrentHashMap<>();

  private Epsg() {}

  /** The units of a horizontal, vertical or compound system. */
  static CoordinateUnits units(int code) {
    return code <= 0 || code > LAST_CODE
        ? CoordinateUnits.UNKNOWN
        : UNITS.computeIfAbsent(code, Epsg::lookUp);
  }

  /** The system as well-known text, if the table has it. */
  static Optional<String> definition(int code) {
    return code > LAST_CODE ? Optional.empty() : WKT.computeIfAbsent(code, Epsg::readDefinition);
  }

  private static Optional<String> readDefinition(int code) {
    String key = code + "=";
    return line(DEFINITIONS, text -> text.startsWith(key)).map(t -> t.substring(key.length()));
  }

  private static CoordinateUnits lookUp(int code) {
    return newer(code)
        .or(() -> definition(code).map(wkt -> CrsDefinition.parse(wkt).units()))
        .orElseGet(() -> fromParameters(code));
  }

  private static CoordinateUnits fromParameters(int code) {
    String[] parameters = new Proj4FileReader().getParameters("EPSG:" + code);
    boolean degrees = false;
    double horizontal = Double.NaN;
    double vertical = Double.NaN;
    for (String parameter : parameters == null ? new String[0] : parameters) {
      String value = parameter.substring(parameter.indexOf('=') + 1);
      degrees |= parameter.equals("+proj=longlat");
      if (parameter.startsWith("+units=")) {
        horizontal = metres(value);
      } else if (parameter.startsWith("+to_meter=")) {
        horizontal = Numbers.valueOf(value);
      } else if (parameter.startsWith("+vunits=")) {
        vertical = metres(value);
      }
    }
    return new CoordinateUnits(degrees, degrees ? 1 : horizontal, vertical);
  }

  /** Each line has the two units, and then codes and ranges of codes. */
  private static Optional<CoordinateUnits> newer(int code) {
    return line(
            NEWER_CODES,
            text ->
                !text.startsWith("#")
                    && Arrays.stream(text.split(" ")).skip(2).anyMatch(word -> holds(word, code)))
        .map(text -> text.split(" "))
        .map(
            words ->
                words[0].equals("degree")
                    ? new CoordinateUnits(true, 1, metres(words[1]))
                    : CoordinateUnits.lengths(metres(words[0]), metres(words[1])));
  }

  private static boolean holds(String range, int code) {
    int dash = range.indexOf('-');
    return code >= Integer.parseInt(dash < 0 ? range : range.substring(0, dash))
        && code <= Integer.parseInt(range.substring(dash + 1));
  }

  private static double metres(String unit) {
    return switch (unit) {
      case "-" -> Double.NaN;
      case "us-ft" -> CoordinateUnits.US_FOOT;
      default -> Units.findUnits(unit).value;
    };
  }

  private static Optional<String> line(String resource, Predicate<String> wanted) {
    InputStream in = Objects.requireNonNull(Epsg.class.getResourceAsStream(resource), resource);
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(in, ISO_8859_1))) {
      return lines.lines().filter(wanted).findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
