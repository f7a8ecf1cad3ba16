package dev.whittle.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.job.terminal.Text;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes one self-contained file of page.html, its style sheet, its scripts and the data.
 *
 * <p>Users' text enters only as JSON in which every {@code <} is escaped. The scripts are ordinary
 * modules: each one that main.js reaches, ours or three.js's, becomes a data URL in an import map.
 */
final class Page {
  /** Writes ASCII that cannot end the script element around it. */
  static final ObjectMapper JSON =
      new ObjectMapper(
          new JsonFactoryBuilder()
              .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
              .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
              .characterEscapes(new NoTags())
              .build());

  private static final int LONGEST_TEXT = 1000;
  private static final String DATA = "<!-- data -->";
  private static final Pattern IMPORT = Pattern.compile("(from ?)\"\\./([\\w.]+\\.js)\"");
  private static final String THREE = "three.module.min.js";

  private final Writer out;
  private final String template = resource("page.html");

  /** Writes all that comes before the data. */
  Page(Writer out) throws IOException {
    this.out = out;
    String start = template.substring(0, template.indexOf(DATA));
    out.write(start.replace("<!-- style -->", "<style>\n" + resource("page.css") + "</style>"));
  }

  /** Users' text as the page shows it. */
  static String text(String text) {
    return Text.shorten(Text.safe(text), LONGEST_TEXT);
  }

  /** Writes a value that the scripts can find by its name. */
  void data(String name, @Nullable Object value) throws IOException {
    out.write(opening(name) + JSON.writeValueAsString(value) + "</script>\n");
  }

  /** Starts an array, whose elements the caller writes to the same writer. */
  void startArray(String name) throws IOException {
    out.write(opening(name) + "[\n");
  }

  void endArray() throws IOException {
    out.write("]</script>\n");
  }

  private static String opening(String name) {
    return "<script type=\"application/json\" id=\"" + name + "\">";
  }

  /** Writes all that comes after the data. */
  void finish() throws IOException {
    String three = threeFolder();
    out.write("<!-- This page includes three.js.\n\n" + resource(three + "LICENSE") + "-->\n");
    out.write("<script type=\"importmap\">");
    out.write(JSON.writeValueAsString(Map.of("imports", modules(three))));
    out.write("</script>\n<script type=\"module\">import \"main.js\";</script>");
    out.write(template.substring(template.indexOf(DATA) + DATA.length()));
  }

  /** A data URL has no neighbours, so each import of "./name.js" becomes one of "name.js". */
  private static Map<String, String> modules(String three) throws IOException {
    Map<String, String> urls = new LinkedHashMap<>();
    Deque<String> needed = new ArrayDeque<>(List.of("main.js"));
    while (!needed.isEmpty()) {
      String name = needed.remove();
      if (!urls.containsKey(name)) {
        String source =
            resource(placeOf(name, three)).replace("from 'three'", "from \"./" + THREE + "\"");
        Matcher imports = IMPORT.matcher(source);
        imports.results().forEach(found -> needed.add(found.group(2)));
        String named = imports.replaceAll("$1\"$2\"") + "\n//# sourceURL=" + name;
        urls.put(
            name,
            "data:text/javascript;charset=utf-8;base64,"
                + Base64.getEncoder().encodeToString(named.getBytes(UTF_8)));
      }
    }
    return urls;
  }

  private static String placeOf(String module, String three) {
    if (module.equals("OrbitControls.js")) {
      return three + "examples/jsm/controls/" + module;
    }
    return module.startsWith("three.") ? three + "build/" + module : module;
  }

  private static String threeFolder() throws IOException {
    Properties pom = new Properties();
    pom.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/three/pom.properties")));
    return "/META-INF/resources/webjars/three/" + pom.getProperty("version") + "/";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(name + " is missing from Whittle's jar");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static final class NoTags extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
