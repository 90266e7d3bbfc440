package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.Kept;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.ow2.authzforce.core.pap.api.dao.DomainDaoClient;
import org.ow2.authzforce.core.pap.api.dao.DomainsDao;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Wraps the Spring bean through which the Server gets each domain's PAP, and polls the domains for
 * what other nodes write. The Server's own polling never starts for domains that exist at start-up.
 */
public final class PapHooks implements BeanPostProcessor, DisposableBean {
  private static final int REST = 30;
  private static final int SLOWEST = 3;

  private final Supplier<Path> domainsFolder;
  private final Map<String, HookedDomain> domains = new ConcurrentHashMap<>();
  private final Thread poller;
  private volatile @Nullable NewDomains newDomains;

  /** {@code interval} is zero for no polling. */
  PapHooks(Supplier<Path> domainsFolder, Duration interval) {
    this.domainsFolder = domainsFolder;
    this.poller = new DeepStack(() -> poll(interval), "conflict-watcher");
  }

  /** Polling waits for the Server to have started, which it would slow. */
  void startPolling() {
    if (poller.getState() == Thread.State.NEW) {
      poller.start();
    }
  }

  /** By id. */
  List<HookedDomain> domains() {
    return List.copyOf(new TreeMap<>(domains).values());
  }

  /** The domain with this id, or failing that with this externalId. */
  public Optional<HookedDomain> named(String name) {
    return domain(name)
        .or(
            () ->
                domains.values().stream()
                    .filter(domain -> domain.externalId().equals(Optional.of(name)))
                    .findFirst());
  }

  public Optional<HookedDomain> domain(String id) {
    return Optional.ofNullable(domains.get(id));
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof DomainsDao<?> server) {
      newDomains = new NewDomains(server);
    }
    return bean instanceof DomainDaoClient.Factory<?, ?, ?, ?>
        ? around(DomainDaoClient.Factory.class, bean)
        : bean;
  }

  /**
   * Wraps a factory so that every client it makes, and every client of the factories it hands out,
   * gets a hooked PAP.
   */
  private Object around(Class<?> type, Object factory) {
    return java.lang.reflect.Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          for (int i = 0; arguments != null && i < arguments.length; i++) {
            arguments[i] = hooked(arguments[i], arguments[0]);
          }
          try {
            Object result = method.invoke(factory, arguments);
            return method.getName().endsWith("DaoClientFactory")
                ? around(method.getReturnType(), result)
                : result;
          } catch (java.lang.reflect.InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        });
  }

  private @Nullable Object hooked(@Nullable Object argument, @Nullable Object first) {
    if (argument instanceof DomainDaoClient.Builder<?> builder && first instanceof String id) {
      return (DomainDaoClient.Builder<?>)
          () -> {
            HookedDomain domain =
                new HookedDomain(
                    new StockDao((DomainDao<?, ?>) builder.build()),
                    domainsFolder.get().resolve(id),
                    closed -> domains.remove(id, closed));
            domains.put(id, domain);
            if (Callers.isCreatingDomain()) {
              domain
                  .domain()
                  .ifPresent(made -> made.journal().accepted(Callers.act(Act.Kind.CREATE_DOMAIN)));
            }
            return domain.pap();
          };
    }
    return argument instanceof DomainDao<?, ?>
        ? domains.values().stream()
            .filter(domain -> domain.stock() == argument)
            .<Object>map(HookedDomain::pap)
            .findFirst()
            .orElse(argument)
        : argument;
  }

  private void poll(Duration interval) {
    try {
      Duration pause = interval;
      while (!interval.isZero()) {
        Thread.sleep(pause.toMillis());
        Stopwatch round = Stopwatch.createStarted();
        domains.values().forEach(HookedDomain::rescan);
        Optional.ofNullable(newDomains)
            .ifPresent(fresh -> fresh.load(domainsFolder.get(), domains.keySet()));
        Kept.sweep();
        // Many domains are polled less often, so that it takes little of the processor.
        pause =
            Comparators.min(
                Comparators.max(interval, round.elapsed().multipliedBy(REST)),
                interval.multipliedBy(SLOWEST));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void destroy() {
    poller.interrupt();
    Uninterruptibles.joinUninterruptibly(poller);
    domains
        .values()
        .forEach(
            hooked ->
                hooked
                    .domain()
                    .ifPresent(Domain::close)); // If the start failed, nothing else does.
  }
}
