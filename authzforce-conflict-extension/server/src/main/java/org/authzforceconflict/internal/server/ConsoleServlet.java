package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.authzforceconflict.internal.console.AccessFile;
import org.authzforceconflict.internal.console.Dispatcher;
import org.authzforceconflict.internal.console.Reply;
import org.authzforceconflict.internal.console.Rights;
import org.authzforceconflict.internal.console.Routes;
import org.authzforceconflict.internal.console.Workbench;
import org.authzforceconflict.internal.source.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.UriUtils;

/**
 * The consoles of the Server's domains, at {@code /conflicts/DOMAIN/}, with their index, metrics
 * and health. The Server has no authentication, so this is closed until the access file names
 * someone.
 */
final class ConsoleServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleServlet.class);

  private final transient PapHooks hooks;
  private final transient Supplier<Path> configuration;

  ConsoleServlet(PapHooks hooks, Supplier<Path> configuration) {
    this.hooks = hooks;
    this.configuration = configuration;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    answer(request, response).send(response);
  }

  private Reply answer(HttpServletRequest request, HttpServletResponse response) {
    Optional<AccessFile> access;
    try {
      access = AccessFile.in(configuration.get());
    } catch (InputException e) {
      LOG.error("The console is closed: {}", e.getMessage());
      return Reply.error(
          HttpStatus.SERVICE_UNAVAILABLE.value(),
          "the console is closed because " + AccessFile.NAME + " is faulty; the log says where");
    }
    if (access.isEmpty()) {
      return Reply.error(
          HttpStatus.NOT_FOUND.value(),
          "the console is off until "
              + AccessFile.NAME
              + " names a user or role; conflicts add-user adds one");
    }
    AccessFile.Visitor visitor = access.get().identify(request).orElse(null);
    if (visitor == null) {
      response.setHeader(
          HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Policy conflicts\", charset=\"UTF-8\"");
      return Reply.error(HttpStatus.UNAUTHORIZED.value(), "sign in with a name and token");
    }
    String path = Strings.nullToEmpty(request.getPathInfo());
    String home = request.getServletContext().getContextPath() + request.getServletPath() + "/";
    Supplier<List<HookedDomain>> visible =
        () ->
            hooks.domains().stream()
                .filter(domain -> access.get().rights(visitor, domain.id()) != Rights.NONE)
                .toList();
    return switch (path) {
      case "", "/" -> DomainIndex.page(home, visible.get());
      case "/console.css" -> Routes.stylesheet();
      case "/metrics" -> Prometheus.text(visible.get());
      case "/health" -> Health.ofAll(visible.get());
      default -> {
        List<String> parts = Splitter.on('/').limit(2).splitToList(path.substring(1));
        Optional<HookedDomain> domain = hooks.named(parts.get(0));
        Rights rights =
            access.get().rights(visitor, domain.map(HookedDomain::id).orElse(parts.get(0)));
        if (rights == Rights.NONE) {
          yield Reply.error(
              HttpStatus.FORBIDDEN.value(), "you do not have the right to read this domain");
        }
        Optional<Workbench> workbench = domain.flatMap(HookedDomain::workbench);
        if (workbench.isEmpty()) {
          yield Reply.error(
              HttpStatus.NOT_FOUND.value(),
              "there is no such domain, or it does not use the conflict policy provider");
        }
        if (parts.size() == 1) {
          response.setHeader(
              HttpHeaders.LOCATION, home + UriUtils.encodePathSegment(parts.get(0), UTF_8) + "/");
          yield Reply.error(HttpStatus.FOUND.value(), "add a slash");
        }
        yield parts.get(1).equals("health")
            ? Health.ofOne(domain.orElseThrow())
            : Dispatcher.answer(
                request,
                "/" + parts.get(1),
                workbench.get(),
                rights,
                Strings.emptyToNull(visitor.name()));
      }
    };
  }
}
