package org.authzforceconflict.internal.server;

import com.google.common.base.CharMatcher;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.authzforceconflict.internal.live.Act;

/** Remembers the REST call that a thread is serving, since the PAP is not told who asks. */
final class Callers implements Filter {
  private static final ThreadLocal<Call> CURRENT = new ThreadLocal<>();

  private record Call(HttpServletRequest request, ServletResponse response) {}

  /**
   * An act of whoever is calling. The user is known only if the container or a filter signed one
   * in.
   */
  static Act act(Act.Kind kind) {
    Call call = CURRENT.get();
    return call == null
        ? Act.by(kind, null, null)
        : Act.by(kind, call.request.getRemoteUser(), call.request.getRemoteAddr());
  }

  /** Notes why we refuse the caller's upload. */
  static void refuse(String reason) {
    Call call = CURRENT.get();
    if (call != null && call.response instanceof RefusalResponse response) {
      response.refuse(reason);
    }
  }

  /** Other calls may load a domain too, which another node made. */
  static boolean isCreatingDomain() {
    Call call = CURRENT.get();
    return call != null && postsTo(call.request, "/domains");
  }

  private static boolean postsTo(HttpServletRequest request, String end) {
    return request.getMethod().equals("POST")
        && CharMatcher.is('/').trimTrailingFrom(request.getRequestURI()).endsWith(end);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    Call call =
        new Call(
            http,
            postsTo(http, "/pap/policies")
                ? new RefusalResponse((HttpServletResponse) response)
                : response);
    CURRENT.set(call);
    try {
      chain.doFilter(request, call.response);
      if (call.response instanceof RefusalResponse upload) {
        upload.finish();
      }
    } finally {
      CURRENT.remove();
    }
  }
}
