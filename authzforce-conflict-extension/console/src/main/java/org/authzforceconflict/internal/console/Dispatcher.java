package org.authzforceconflict.internal.console;

import com.google.common.base.Strings;
import com.google.gson.JsonObject;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.source.InputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Guards a request, finds its route, and turns every failure into a JSON error. */
public final class Dispatcher {
  public static final int MAX_BODY = 16 << 20;
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private Dispatcher() {}

  /**
   * Answers a request for a path below the console's own. {@code user} is who signed in, if anyone
   * did.
   */
  public static Reply answer(
      HttpServletRequest request,
      String path,
      Workbench workbench,
      Rights rights,
      @Nullable String user) {
    return guarded(
        workbench,
        () -> {
          Routes.Route route = Routes.find(path);
          if (route == null) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "there is no such page");
          }
          if (!route.method().equals(request.getMethod())) {
            throw new ResponseStatusException(
                HttpStatus.METHOD_NOT_ALLOWED, "use " + route.method());
          }
          if (rights.compareTo(route.needs()) < 0) {
            throw new ResponseStatusException(
                HttpStatus.FORBIDDEN,
                "you do not have the right to "
                    + route.needs().name().toLowerCase(Locale.ROOT)
                    + " here");
          }
          ApiCall call =
              new ApiCall(
                  workbench,
                  rights,
                  Act.by(Act.Kind.CONSOLE, user, request.getRemoteAddr()),
                  route.method().equals("GET") ? query(request) : fields(request));
          return DeepStack.call(() -> route.answer().apply(call));
        });
  }

  /** The reply, or the error that its failure amounts to. */
  public static Reply guarded(Workbench workbench, Supplier<Reply> work) {
    try {
      return work.get();
    } catch (ResponseStatusException e) {
      return Reply.error(e.getStatusCode().value(), String.valueOf(e.getReason()));
    } catch (StaleException e) {
      return error(HttpStatus.CONFLICT, e, workbench);
    } catch (InputException | ExpressionException e) {
      return error(HttpStatus.BAD_REQUEST, e, workbench);
    } catch (BudgetExceededException | NotRunnableException e) {
      return error(HttpStatus.UNPROCESSABLE_ENTITY, e, workbench);
    } catch (RuntimeException e) {
      LOG.error("The console failed", e);
      return Reply.error(
          HttpStatus.INTERNAL_SERVER_ERROR.value(), "the console failed; the log says why");
    }
  }

  private static Reply error(HttpStatus status, RuntimeException cause, Workbench workbench) {
    return Reply.error(status.value(), workbench.withoutFolder(String.valueOf(cause.getMessage())));
  }

  private static JsonObject query(HttpServletRequest request) {
    JsonObject fields = new JsonObject();
    request.getParameterMap().forEach((name, values) -> fields.addProperty(name, values[0]));
    return fields;
  }

  /**
   * No form can send JSON, and no script on another site may without a preflight, which we never
   * allow.
   */
  private static JsonObject fields(HttpServletRequest request) {
    if (isFromAnotherSite(request)) {
      throw new ResponseStatusException(
          HttpStatus.FORBIDDEN, "requests from other sites are refused");
    }
    if (!Strings.nullToEmpty(request.getContentType()).matches("(?i)application/json\\s*(;.*)?")) {
      throw new ResponseStatusException(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE, "the body must be " + Reply.JSON);
    }
    if (!(Json.parse(Path.of("the body"), body(request)) instanceof JsonObject fields)) {
      throw ApiCall.bad("the body must be a JSON object");
    }
    return fields;
  }

  /** The browser's own word comes first, since a proxy may have changed the Host. */
  private static boolean isFromAnotherSite(HttpServletRequest request) {
    String site = request.getHeader("Sec-Fetch-Site");
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    return site != null
        ? !site.equals("same-origin")
        : origin != null && !origin.endsWith("://" + request.getHeader(HttpHeaders.HOST));
  }

  /** The body, unless it is too large. */
  public static byte[] body(HttpServletRequest request) {
    try {
      byte[] bytes =
          request.getContentLengthLong() > MAX_BODY
              ? null
              : request.getInputStream().readNBytes(MAX_BODY + 1);
      if (bytes == null || bytes.length > MAX_BODY) {
        throw new ResponseStatusException(
            HttpStatus.PAYLOAD_TOO_LARGE, "the body may have at most " + (MAX_BODY >> 20) + " MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw ApiCall.bad("the body broke off");
    }
  }
}
