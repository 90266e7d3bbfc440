package org.authzforceconflict.internal.live;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows metrics in the platform's MBean server. A failure here is logged, and never stops a PDP.
 */
public final class Jmx {
  private static final Logger LOG = LoggerFactory.getLogger(Jmx.class);
  private static final Map<Metrics, String> SHOWN = new HashMap<>();

  private Jmx() {}

  /** Does nothing if they are shown already. A name that is taken gets an {@code instance} key. */
  public static synchronized void show(Metrics metrics, String type, String name) {
    if (SHOWN.containsKey(metrics)) {
      return;
    }
    SHOWN.keySet().stream().filter(Metrics::isOrphaned).toList().forEach(Jmx::hide);
    try {
      SHOWN.put(metrics, Platform.register(metrics, type, name));
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("{} has no metrics in JMX: {}", name, e.toString());
    }
  }

  public static synchronized void hide(Metrics metrics) {
    String name = SHOWN.remove(metrics);
    if (name != null) {
      Platform.unregister(name);
    }
  }

  /** Apart, since a Java runtime may lack the module java.management. */
  private static final class Platform {
    static String register(Metrics metrics, String type, String name) {
      String base = "org.authzforceconflict:type=" + type + ",name=" + ObjectName.quote(name);
      for (int instance = 1; ; instance++) {
        String whole = instance == 1 ? base : base + ",instance=" + instance;
        try {
          ManagementFactory.getPlatformMBeanServer().registerMBean(metrics, new ObjectName(whole));
          return whole;
        } catch (InstanceAlreadyExistsException e) {
          LOG.debug("{} is taken", whole);
        } catch (JMException e) {
          throw new IllegalStateException(e);
        }
      }
    }

    static void unregister(String name) {
      try {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(name));
      } catch (JMException | RuntimeException e) {
        LOG.debug("{} was gone already", name, e);
      }
    }
  }
}
