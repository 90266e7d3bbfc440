package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Preconditions;
import com.google.common.base.Throwables;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.authzforceconflict.internal.console.Repository;
import org.authzforceconflict.internal.console.Workbench;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pap.api.dao.AuthzPolicy;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stands between the Server and the PAP of one domain. It checks uploads, and after each event, and
 * now and then, it looks whether the files are still what the PDP compiled.
 */
public final class HookedDomain implements InvocationHandler {
  private static final Logger LOG = LoggerFactory.getLogger(HookedDomain.class);
  private static final Set<String> EVENTS =
      Set.of(
          "addPolicy",
          "removePolicy",
          "removePolicyVersion",
          "setOtherPdpProperties",
          "setAttributeProviders");

  private final DomainDao<?, ?> stock;
  private final DomainDao<?, ?> hooked;
  private final Path folder;
  private final Consumer<HookedDomain> onClose;
  private long configurationSeen;
  private @Nullable Workbench workbench;

  HookedDomain(DomainDao<?, ?> stock, Path folder, Consumer<HookedDomain> onClose) {
    this.stock = stock;
    this.folder = folder;
    this.onClose = onClose;
    this.configurationSeen = configurationTime();
    this.hooked =
        (DomainDao<?, ?>)
            java.lang.reflect.Proxy.newProxyInstance(
                stock.getClass().getClassLoader(), stock.getClass().getInterfaces(), this);
  }

  /** The domain's PAP, with our hooks. */
  public DomainDao<?, ?> pap() {
    return hooked;
  }

  DomainDao<?, ?> stock() {
    return stock;
  }

  /** Empty if the domain does not use our provider. */
  public Optional<Domain> domain() {
    return Domain.find(folder);
  }

  /** The domain's console, which remembers changes from its first use on. */
  synchronized Optional<Workbench> workbench(String id) {
    return domain()
        .map(
            domain -> {
              Repository repository = new DomainRepository(id, this, domain);
              if (workbench == null || !workbench.repository().equals(repository)) {
                workbench = new Workbench(repository);
              }
              return workbench;
            });
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (!EVENTS.contains(method.getName())) {
      Object result = call(method, arguments);
      if (method.getName().equals("close") || method.getName().equals("removeDomain")) {
        onClose.accept(this);
        domain().ifPresent(Domain::close);
      }
      return result;
    }
    synchronized (this) {
      rescan();
      if (arguments != null && arguments[0] instanceof AuthzPolicy upload && stock.isPapEnabled()) {
        domain().ifPresent(domain -> UploadCheck.check(domain, upload));
      }
      Optional<Domain.InForce> before = domain().map(Domain::inForce);
      try {
        return call(method, arguments);
      } catch (Throwable e) {
        // An upload that the Server compiled and then took back must not be kept as a lost file.
        domain()
            .filter(domain -> !before.equals(Optional.of(domain.inForce())))
            .filter(domain -> !domain.inForce().lost().isEmpty())
            .ifPresent(domain -> before.ifPresent(domain::putInForce));
        throw e;
      } finally {
        rescan();
      }
    }
  }

  private @Nullable Object call(Method method, Object @Nullable [] arguments) throws Throwable {
    method.setAccessible(true); // The Server's interface for this is not public.
    try {
      return method.invoke(stock, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /**
   * Has the Server rebuild the PDP if the files have changed. They are compiled here first, because
   * a failed rebuild would leave the domain without a PDP, and another node's file may be only half
   * written.
   */
  synchronized void rescan() {
    Domain domain = domain().orElse(null);
    if (domain == null) {
      return;
    }
    try {
      Domain.InForce before = domain.inForce();
      if (!Files.isDirectory(folder) || configurationTime() != configurationSeen) {
        long time = configurationTime();
        sync();
        configurationSeen = time;
      } else if (isStale(domain)) {
        Preconditions.checkState(
            domain.compile(before.root(), before.snapshot().engine(), null).isPresent());
        sync();
        if (isStale(domain)) {
          // The Server goes by the time of a policy's folder, which a node with a slow clock leaves
          // in the past.
          Files.setLastModifiedTime(
              domain.store().folderOf(before.root().id()),
              FileTime.fromMillis(System.currentTimeMillis() + 1));
          sync();
        }
      }
      requireFiles(domain.inForce());
      domain.setRefusal(Optional.empty());
    } catch (Throwable e) {
      String cause =
          e instanceof InputException
              ? String.valueOf(e.getMessage())
              : Throwables.getRootCause(e).toString();
      if (domain.setRefusal(Optional.of(cause))) {
        LOG.error("Change refused; the last good policies stay in force. {}", cause);
      }
    }
  }

  private void requireFiles(Domain.InForce inForce) {
    List<Problem> problems =
        inForce.lost().stream()
            .map(
                document ->
                    new Problem(
                        Location.of(document.file()),
                        "version %s of %s is in force, but its file is gone; put it back or upload a later version, since a restart would use an older one"
                            .formatted(document.root().version(), document.root().id())))
            .toList();
    if (!problems.isEmpty() && Files.isDirectory(folder)) {
      throw new InputException(problems);
    }
  }

  private static boolean isStale(Domain domain) {
    Domain.InForce now = domain.inForce();
    return !domain
        .store()
        .reachedFrom(now.root(), null, now.documents())
        .orElseThrow(
            () ->
                new InputException(
                    Location.of(domain.store().folder()),
                    "the root policy " + now.root().id() + " is gone"))
        .isSameAs(now.snapshot().tree().files());
  }

  private void sync() throws Throwable {
    call(stock.getClass().getMethod("sync"), null);
  }

  private long configurationTime() {
    return folder.resolve("pdp.xml").toFile().lastModified();
  }
}
