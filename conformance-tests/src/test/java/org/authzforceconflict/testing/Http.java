package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** A client for a server that a test started on this machine. */
public record Http(String base, List<String> headers) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  public static Http onPort(int port, String path) {
    return new Http("http://127.0.0.1:" + port + path, List.of());
  }

  public Http with(String header, String value) {
    return new Http(base, Stream.concat(headers.stream(), Stream.of(header, value)).toList());
  }

  /** With "name:password" as HTTP Basic. */
  public Http as(String credential) {
    return with(
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(credential.getBytes(UTF_8)));
  }

  public HttpResponse<String> get(String path) {
    return send(HttpRequest.newBuilder(URI.create(base + path)));
  }

  public HttpResponse<String> post(String path, String type, String body) {
    return post(path, type, body.getBytes(UTF_8));
  }

  public HttpResponse<String> post(String path, String type, byte[] body) {
    return send(
        HttpRequest.newBuilder(URI.create(base + path))
            .header("Content-Type", type)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  public HttpResponse<String> post(String path, JsonObject body) {
    return post(path, "application/json", body.toString());
  }

  /** The body of a response that must be a success. */
  public static JsonObject json(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject();
  }

  private HttpResponse<String> send(HttpRequest.Builder request) {
    Lists.partition(headers, 2).forEach(header -> request.header(header.get(0), header.get(1)));
    try {
      return CLIENT.send(
          request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
