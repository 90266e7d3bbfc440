package org.authzforceconflict.internal.server;

import com.google.gson.JsonObject;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.json.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs one line of JSON for each change or refusal. {@code install} sends them to a file of their
 * own.
 */
final class AuditTrail {
  private static final Logger LOG = LoggerFactory.getLogger(PdpConfiguration.AUDIT_LOGGER);

  private AuditTrail() {}

  static void write(Domain domain, JsonObject entry) {
    JsonObject line =
        Json.object(
            "formatVersion",
            1,
            "time",
            entry.get("time"),
            "domain",
            domain.id(),
            "externalId",
            domain.externalId());
    line.asMap().putAll(entry.asMap());
    LOG.info("{}", line);
  }
}
