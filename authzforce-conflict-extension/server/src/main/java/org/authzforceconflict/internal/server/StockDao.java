package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.ow2.authzforce.core.pap.api.dao.TooManyPoliciesException;

/**
 * The Server's own PAP of one domain. Part of its interface is not public, so that is called by
 * name.
 */
record StockDao(DomainDao<?, ?> pap) {
  @Nullable Object call(Method method, Object @Nullable [] arguments)
      throws IOException, TooManyPoliciesException {
    method.setAccessible(true);
    try {
      return method.invoke(pap, arguments);
    } catch (InvocationTargetException | IllegalAccessException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfInstanceOf(cause, TooManyPoliciesException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
  }

  /** Has the Server rebuild the PDP, if by the times of the files it must. */
  void sync() {
    Object unused = call("sync");
  }

  @Nullable String getExternalId() {
    return (String) call("getExternalId");
  }

  /**
   * Whether the Server has dropped the domain's PDP. It shows that in no other way without a
   * request.
   */
  boolean isDown() {
    try {
      boolean unused = pap.isXacmlXmlSupported();
      return false;
    } catch (RuntimeException noPdp) {
      return true;
    }
  }

  private @Nullable Object call(String name) {
    try {
      return call(pap.getClass().getMethod(name), null);
    } catch (NoSuchMethodException | IOException | TooManyPoliciesException e) {
      throw new IllegalStateException(e);
    }
  }
}
