package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.net.HttpHeaders;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.internal.wire.Bounds;
import org.authzforceconflict.internal.wire.PlainJson;
import org.authzforceconflict.internal.wire.PlainXml;
import org.authzforceconflict.internal.wire.XmlResponses;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;

/**
 * Answers plain decision requests to our domains without the Server's REST layer. It is the last
 * filter before that, and hands it every other request untouched.
 */
final class DirectPdp implements Filter {
  private static final Pattern PATH = Pattern.compile("/domains/([\\w-]++)/pdp");
  private static final Pattern TYPE =
      Pattern.compile("(application/(?:xml|xacml\\+xml|xacml\\+json))(?:; ?charset=(?i:utf-8))?");
  private static final ThreadLocal<Supplier<Object>> DECIDED = new ThreadLocal<>();

  private final PapHooks hooks;
  private final Supplier<Settings> settings;

  /** What the Server's own settings leave to this filter. */
  record Settings(Bounds bounds, boolean xml, boolean json) {}

  DirectPdp(PapHooks hooks, Supplier<Settings> settings) {
    this.hooks = hooks;
    this.settings = settings;
  }

  /**
   * The result for this thread's request, if it was decided here and then handed on to be written.
   */
  static Optional<Object> decided() {
    return Optional.ofNullable(DECIDED.get()).map(Supplier::get);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    Matcher type = TYPE.matcher(Strings.nullToEmpty(http.getContentType()));
    Optional<DomainDao<?, ?>> pdp =
        type.matches() && isOrdinary(http, type.group(1)) ? pdpFor(http) : Optional.empty();
    if (pdp.isEmpty()) {
      chain.doFilter(request, response);
      return;
    }
    byte[] body = http.getInputStream().readNBytes(http.getContentLength() + 1);
    try {
      Optional<byte[]> answer =
          body.length == http.getContentLength()
              ? answer(body, type.group(1).endsWith("json"), pdp.get())
              : Optional.empty();
      if (answer.isEmpty()) {
        chain.doFilter(new RereadRequest(http, body), response);
        return;
      }
      ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_OK);
      response.setContentType(type.group(1));
      response.setContentLength(answer.get().length);
      response.getOutputStream().write(answer.get());
    } finally {
      DECIDED.remove();
    }
  }

  /** Whether the REST layer would read the body as it is, and answer in the same type. */
  private static boolean isOrdinary(HttpServletRequest request, String type) {
    return request.getMethod().equals("POST")
        && request.getQueryString() == null
        && request.getContentLength() > 0
        && request.getContentLength() <= Bounds.BYTES
        && Collections.list(request.getHeaders(HttpHeaders.ACCEPT)).equals(List.of(type))
        && request.getHeader(HttpHeaders.CONTENT_ENCODING) == null
        && request.getHeader("X-HTTP-Method-Override") == null;
  }

  private Optional<DomainDao<?, ?>> pdpFor(HttpServletRequest request) {
    Matcher path = PATH.matcher(Strings.nullToEmpty(request.getPathInfo()));
    return path.matches() && request.getRequestURI().equals(request.getContextPath() + path.group())
        ? hooks
            .domain(path.group(1))
            .filter(hooked -> hooked.domain().isPresent())
            .map(HookedDomain::stock)
        : Optional.empty();
  }

  /**
   * Empty if the REST layer must read the request, or write its response or error. It is decided
   * once in any case.
   */
  private Optional<byte[]> answer(byte[] body, boolean json, DomainDao<?, ?> pdp) {
    Settings allowed = settings.get();
    if (!(json ? allowed.json : allowed.xml)) {
      return Optional.empty();
    }
    if (json) {
      return PlainJson.read(body, allowed.bounds)
          .flatMap(plain -> decide(() -> pdp.evaluatePolicyDecision(plain)))
          .map(result -> result.toString().getBytes(UTF_8));
    }
    return PlainXml.read(body, allowed.bounds)
        .flatMap(plain -> decide(() -> pdp.evaluatePolicyDecision(plain)))
        .flatMap(DirectPdp::written);
  }

  private static <T> Optional<T> decide(Supplier<T> pdp) {
    try {
      T result = pdp.get();
      DECIDED.set(() -> result);
      return Optional.of(result);
    } catch (RuntimeException e) {
      DECIDED.set(
          () -> {
            throw e;
          });
      return Optional.empty();
    }
  }

  /** The Server escapes text in a way of its own. */
  private static Optional<byte[]> written(Response response) {
    try {
      return Optional.of(XmlResponses.write(response)).filter(XmlResponses::isPlain);
    } catch (IllegalStateException unwritable) {
      return Optional.empty();
    }
  }
}
