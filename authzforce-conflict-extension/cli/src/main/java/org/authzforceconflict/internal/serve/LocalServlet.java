package org.authzforceconflict.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Objects;
import org.authzforceconflict.internal.console.Dispatcher;
import org.authzforceconflict.internal.console.FolderRepository;
import org.authzforceconflict.internal.console.Reply;
import org.authzforceconflict.internal.console.Rights;
import org.authzforceconflict.internal.console.Workbench;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.wire.XmlResponses;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Anyone on this machine may read; writing needs the token. */
final class LocalServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private final transient Workbench workbench;
  private final transient FolderRepository repository;
  private final String token;

  LocalServlet(FolderRepository repository, Workbench workbench, String token) {
    this.repository = repository;
    this.workbench = workbench;
    this.token = token;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    answer(request).send(response);
  }

  private Reply answer(HttpServletRequest request) {
    // A page on another site can point its own name at 127.0.0.1, but cannot change the Host that
    // it sends.
    if (!Strings.nullToEmpty(request.getHeader(HttpHeaders.HOST))
        .matches("(?i)(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
      return Reply.error(HttpStatus.FORBIDDEN.value(), "the Host must be 127.0.0.1 or localhost");
    }
    String path = Objects.requireNonNullElse(request.getPathInfo(), "/");

    if (path.equals("/health")) {
      return Reply.of(Json.object("status", "up", "current", repository.refusal().isEmpty()));
    }
    if (path.equals("/pdp")) {
      return request.getMethod().equals("POST")
          ? Dispatcher.guarded(workbench, () -> decide(request, repository))
          : Reply.error(HttpStatus.METHOD_NOT_ALLOWED.value(), "use POST");
    }
    boolean hasToken =
        MessageDigest.isEqual(
            ("Bearer " + token).getBytes(UTF_8),
            Strings.nullToEmpty(request.getHeader(HttpHeaders.AUTHORIZATION)).getBytes(UTF_8));
    return Dispatcher.answer(request, path, workbench, hasToken ? Rights.WRITE : Rights.READ, null);
  }

  private static Reply decide(HttpServletRequest request, FolderRepository repository) {
    byte[] body = Dispatcher.body(request);
    RequestDocument document =
        RequestDocument.ifPlain(body)
            .orElseGet(() -> RequestDocument.read(Path.of("the request"), body));
    return Reply.of(
        document instanceof RequestDocument.InXml
            ? "application/xacml+xml"
            : "application/xacml+json",
        repository
            .exchange(document)
            .respond(response -> new String(XmlResponses.write(response), UTF_8)));
  }
}
