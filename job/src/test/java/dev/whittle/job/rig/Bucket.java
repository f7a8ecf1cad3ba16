package dev.whittle.job.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A bucket of the {@link S3Server}, which a test reads and writes past the relay. */
public final class Bucket {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Pattern KEY = Pattern.compile("<Key>([^<]*)</Key>");

  private final int port;
  private final String name;

  Bucket(int port, String name) throws IOException, InterruptedException {
    this.port = port;
    this.name = name;
    send("PUT", "", "");
  }

  /** An object or a folder, as the command line names it. */
  public String uri(String key) {
    return "s3a://" + name + "/" + key;
  }

  /** Writes an object. */
  public void put(String key, String text) throws IOException, InterruptedException {
    send("PUT", "/" + escaped(key), text);
  }

  /** Reads an object. */
  public String get(String key) throws IOException, InterruptedException {
    return send("GET", "/" + escaped(key), "");
  }

  /** Deletes an object. */
  public void delete(String key) throws IOException, InterruptedException {
    send("DELETE", "/" + escaped(key), "");
  }

  /** The sorted keys with that beginning, without those that only mark a folder. */
  public List<String> keys(String prefix) throws IOException, InterruptedException {
    List<String> keys = new ArrayList<>();
    String page;
    do {
      String after = keys.isEmpty() ? "" : "&marker=" + escaped(keys.get(keys.size() - 1));
      page = send("GET", "?prefix=" + prefix + after, "");
      KEY.matcher(page).results().forEach(key -> keys.add(key.group(1)));
    } while (page.contains("<IsTruncated>true"));
    return keys.stream().filter(key -> !key.endsWith("/")).toList();
  }

  /** The lines of all objects with that beginning. */
  public List<JsonNode> lines(String prefix) throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (String key : keys(prefix)) {
      lines.addAll(get(key).lines().toList());
    }
    return Outcomes.parse(lines);
  }

  private static String escaped(String key) {
    return key.replace("%", "%25").replace("#", "%23").replace(" ", "%20");
  }

  private String send(String method, String rest, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/" + name + rest))
            .method(method, BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = HTTP.send(request, BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s: %s", request, response.body()).isLessThan(300);
    return response.body();
  }
}
