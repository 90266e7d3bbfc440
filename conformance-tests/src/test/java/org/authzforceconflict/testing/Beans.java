package org.authzforceconflict.testing;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** Our MXBeans, as a JMX client sees them. */
public final class Beans {
  private Beans() {}

  public static ObjectName name(String type, Object name) {
    try {
      return new ObjectName(
          "org.authzforceconflict:type=" + type + ",name=" + ObjectName.quote(name.toString()));
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
  }

  public static boolean exists(String type, Object name) {
    return ManagementFactory.getPlatformMBeanServer().isRegistered(name(type, name));
  }

  public static Object attribute(String type, Object name, String attribute) {
    try {
      return ManagementFactory.getPlatformMBeanServer().getAttribute(name(type, name), attribute);
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
  }

  public static long number(String type, Object name, String attribute) {
    return ((Number) attribute(type, name, attribute)).longValue();
  }
}
