package org.authzforceconflict.internal.server;

import java.util.List;
import org.authzforceconflict.internal.console.Reply;
import org.authzforceconflict.internal.json.Json;
import org.springframework.http.HttpStatus;

/** The health routes. A refused change is no outage, so it shows only as {@code current}. */
final class Health {
  private Health() {}

  /**
   * Always 200: the nodes of a cluster share their files, so one tenant's fault must not take them
   * all out of service.
   */
  static Reply ofAll(List<HookedDomain> domains) {
    List<String> down =
        domains.stream().filter(HookedDomain::isDown).map(HookedDomain::id).toList();
    List<String> refusing =
        domains.stream().filter(domain -> !isCurrent(domain)).map(HookedDomain::id).toList();
    return Reply.of(
        Json.object(
            "status",
            down.isEmpty() ? "up" : "degraded",
            "current",
            refusing.isEmpty(),
            "domains",
            domains.size(),
            "down",
            down,
            "notCurrent",
            refusing));
  }

  static Reply ofOne(HookedDomain domain) {
    boolean down = domain.isDown();
    return Reply.of(Json.object("status", down ? "down" : "up", "current", isCurrent(domain)))
        .withStatus(down ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.OK);
  }

  private static boolean isCurrent(HookedDomain domain) {
    return domain.domain().flatMap(Domain::refusal).isEmpty();
  }
}
