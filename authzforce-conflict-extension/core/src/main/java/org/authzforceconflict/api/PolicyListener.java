package org.authzforceconflict.api;

import java.nio.file.Path;

/**
 * Hears of changes to the policies of a running PDP. Add one through {@link LivePolicies}, or name
 * its class in {@code META-INF/services/org.authzforceconflict.api.PolicyListener} to hear from
 * every PDP and domain.
 *
 * <p>Calls for one PDP come one at a time, in order, on a background thread. That PDP's analysis
 * waits for them, so a listener must not wait for an upload to its own domain. An exception is
 * logged and ignored.
 */
public interface PolicyListener {
  /**
   * A change is in force. Changes that come faster than they can be analysed are reported as one.
   */
  void changed(PolicyChange change);

  /** A change was refused, and the last good policies stay in force. */
  default void refused(Path location, String cause) {}
}
