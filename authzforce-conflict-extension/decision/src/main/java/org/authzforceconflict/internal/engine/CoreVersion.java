package org.authzforceconflict.internal.engine;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ow2.authzforce.core.pdp.impl.BasePdpEngine;
import org.slf4j.LoggerFactory;

/** Which releases of AuthzForce Core the extension runs on. */
public final class CoreVersion {
  public static final String TESTED = "21.0.1";

  /** The first with Jakarta's XML binding, without which the engine cannot read our settings. */
  private static final int OLDEST_MAJOR = 21;

  private static final String PROPERTIES =
      "/META-INF/maven/org.ow2.authzforce/authzforce-ce-core-pdp-engine/pom.properties";
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private CoreVersion() {}

  /** Why the extension cannot run on a release, if it cannot. */
  public static Optional<String> objection(String version) {
    Integer major = Ints.tryParse(version.replaceFirst("\\D.*", ""));
    return major != null && major < OLDEST_MAJOR
        ? Optional.of(
            "AuthzForce Core %s is not supported by the conflict extension, which needs Core %s (Server 12.0.1, RESTful PDP 7.1.0)"
                .formatted(version, TESTED))
        : Optional.empty();
  }

  /** Stops an engine that is too old from starting, and warns of one that is untested. */
  public static void check() {
    String version = running().orElse(TESTED);
    Optional<String> objection = objection(version);
    if (objection.isPresent()) {
      LoggerFactory.getLogger(CoreVersion.class).error(objection.get());
      throw new IllegalStateException(objection.get());
    }
    if (!version.equals(TESTED) && WARNED.compareAndSet(false, true)) {
      LoggerFactory.getLogger(CoreVersion.class)
          .warn(
              "This is AuthzForce Core {}, which the conflict extension does not support: its"
                  + " decisions are tested against {} only",
              version,
              TESTED);
    }
  }

  /** Empty if the engine was repackaged without its Maven properties. */
  private static Optional<String> running() {
    try (InputStream in = BasePdpEngine.class.getResourceAsStream(PROPERTIES)) {
      Properties properties = new Properties();
      if (in != null) {
        properties.load(in);
      }
      return Optional.ofNullable(properties.getProperty("version"));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
