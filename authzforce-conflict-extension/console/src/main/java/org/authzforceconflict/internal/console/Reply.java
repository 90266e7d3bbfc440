package org.authzforceconflict.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.authzforceconflict.internal.json.Json;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * A response, with the headers that every one of ours has.
 *
 * @param download the name to save it under; empty if it is not a download
 */
public record Reply(int status, String type, String body, String download) {
  static final String JSON = "application/json";
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  public static Reply of(String type, String body) {
    return new Reply(HttpStatus.OK.value(), type, body, "");
  }

  public static Reply of(JsonElement json) {
    return of(JSON, json.toString());
  }

  public static Reply error(int status, String message) {
    return new Reply(status, JSON, Json.object("error", message).toString(), "");
  }

  public Reply withStatus(HttpStatus other) {
    return new Reply(other.value(), type, body, download);
  }

  Reply savedAs(String name) {
    return new Reply(status, type, body, name);
  }

  public void send(HttpServletResponse response) throws IOException {
    response.setStatus(status);
    response.setContentType(type + ";charset=UTF-8");
    Map.of(
            "Content-Security-Policy",
            POLICY,
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "no-referrer",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            HttpHeaders.CACHE_CONTROL,
            "no-store")
        .forEach(response::setHeader);
    if (!download.isEmpty()) {
      response.setHeader(
          HttpHeaders.CONTENT_DISPOSITION,
          ContentDisposition.attachment().filename(download).build().toString());
    }
    byte[] bytes = body.getBytes(UTF_8);
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }
}
