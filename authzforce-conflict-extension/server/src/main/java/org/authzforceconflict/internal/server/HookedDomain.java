package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Preconditions;
import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.console.Workbench;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.live.Act;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pap.api.dao.AuthzPolicy;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.ow2.authzforce.core.pap.api.dao.TooManyPoliciesException;
import org.ow2.authzforce.core.pap.api.dao.WritablePdpProperties;

/**
 * Stands between the Server and the PAP of one domain. It checks and records each change, and looks
 * at the files before and after.
 */
public final class HookedDomain implements InvocationHandler {
  private static final ImmutableMap<String, Act.Kind> CHANGES =
      ImmutableMap.of(
          "addPolicy", Act.Kind.UPLOAD,
          "removePolicy", Act.Kind.DELETE,
          "removePolicyVersion", Act.Kind.DELETE,
          "setOtherPdpProperties", Act.Kind.PDP_PROPERTIES,
          "setAttributeProviders", Act.Kind.ATTRIBUTE_PROVIDERS,
          "setDomainProperties", Act.Kind.DOMAIN_PROPERTIES,
          "setOtherPrpProperties", Act.Kind.PRP_PROPERTIES);

  private final StockDao stock;
  private final DomainDao<?, ?> hooked;
  private final Path folder;
  private final DomainSync sync;
  private final Consumer<HookedDomain> onClose;
  private final AtomicReference<@Nullable Workbench> workbench = new AtomicReference<>();

  private interface Work {
    @Nullable Object run() throws IOException, TooManyPoliciesException;
  }

  HookedDomain(StockDao stock, Path folder, Consumer<HookedDomain> onClose) {
    this.stock = stock;
    this.folder = folder;
    this.onClose = onClose;
    this.sync = new DomainSync(stock, folder);
    this.hooked =
        (DomainDao<?, ?>)
            java.lang.reflect.Proxy.newProxyInstance(
                stock.pap().getClass().getClassLoader(),
                stock.pap().getClass().getInterfaces(),
                this);
    domain().ifPresent(domain -> domain.setExternalId(stock.getExternalId()));
  }

  /** The domain's PAP, with our hooks. */
  public DomainDao<?, ?> pap() {
    return hooked;
  }

  DomainDao<?, ?> stock() {
    return stock.pap();
  }

  String id() {
    return folder.getFileName().toString();
  }

  Optional<String> externalId() {
    return Optional.ofNullable(stock.getExternalId());
  }

  boolean isDown() {
    return stock.isDown();
  }

  /** Empty if the domain does not use our provider. */
  public Optional<Domain> domain() {
    return Domain.find(folder);
  }

  /** The domain's console. */
  Optional<Workbench> workbench() {
    return domain()
        .map(domain -> new DomainRepository(this, domain))
        .map(
            repository ->
                workbench.updateAndGet(
                    known ->
                        known != null && known.repository().equals(repository)
                            ? known
                            : new Workbench(repository)));
  }

  /** Takes up what was changed elsewhere. */
  synchronized void rescan() {
    DeepStack.run(() -> sync.run(false));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws IOException, TooManyPoliciesException {
    Optional<Object> decided =
        method.getName().equals("evaluatePolicyDecision") ? DirectPdp.decided() : Optional.empty();
    if (decided.isPresent()) {
      return decided.get();
    }
    Act.Kind kind = CHANGES.get(method.getName());
    boolean closes = method.getName().equals("close") || method.getName().equals("removeDomain");
    Optional<Domain> domain = kind != null || closes ? domain() : Optional.empty();
    if (kind == null || domain.isEmpty() || arguments == null || !stock().isPapEnabled()) {
      Object result = stock.call(method, arguments);
      if (method.getName().equals("removeDomain")) {
        domain.ifPresent(gone -> gone.journal().accepted(Callers.act(Act.Kind.DELETE_DOMAIN)));
      }
      if (closes) {
        onClose.accept(this);
        domain.ifPresent(Domain::close);
      }
      return result;
    }
    Act act = Callers.act(kind);
    if (arguments[0] instanceof AuthzPolicy policy) {
      return upload(domain.get(), policy, act);
    }
    if (arguments[0] instanceof WritablePdpProperties properties) {
      arguments[0] = FiaFeatures.keptIn(properties);
    }
    return change(
        domain.get(),
        arguments[0] instanceof String id
            ? act.on(id, arguments.length > 1 ? String.valueOf(arguments[1]) : null)
            : act,
        null,
        () -> {
          if (arguments[0] instanceof WritablePdpProperties properties) {
            checkRootVersion(properties);
            PropertyCheck.checkRoot(domain.get(), properties.getRootPolicyRefExpression());
          }
          return stock.call(method, arguments);
        });
  }

  /** The Server finds out that pdp.xml takes no pattern only when it has emptied that file. */
  private static void checkRootVersion(WritablePdpProperties properties) {
    IdReferenceType root = properties.getRootPolicyRefExpression();
    String version = root == null ? null : root.getVersion();
    Preconditions.checkArgument(
        version == null || version.matches("(\\d++\\.)*+\\d++"),
        "the root's Version must be one version, such as 1.0, or be left out for the latest; it is"
            + " %s",
        version);
  }

  /** Returns null, or the policy that has that id and version already. */
  @Nullable Object upload(Domain domain, AuthzPolicy policy, Act act)
      throws IOException, TooManyPoliciesException {
    PolicySet set = policy.toXacml();
    return change(
        domain,
        act.on(set.getPolicySetId(), set.getVersion()),
        policy,
        () -> stock().addPolicy(policy));
  }

  private synchronized @Nullable Object change(
      Domain domain, Act act, @Nullable AuthzPolicy upload, Work work)
      throws IOException, TooManyPoliciesException {
    rescan();
    Domain.InForce before = domain.inForce();
    try {
      Path file = upload == null ? null : UploadCheck.check(domain, upload).orElse(null);
      before = domain.inForce();
      domain.beginCall(file);
      Object result = work.run();
      domain.setExternalId(stock.getExternalId());
      if (upload != null && result != null) {
        domain.endCall(Act.FILES);
        domain.refused(act, "that version is there already");
      } else if (!domain.endCall(act) && !isNothingDeleted(act, result)) {
        domain.journal().accepted(act);
      }
      return result;
    } catch (IOException | TooManyPoliciesException | RuntimeException | Error e) {
      // The Server may fail after it has compiled, and keep its old PDP. An upload that it took
      // back
      // shows as a lost file.
      if (!before.equals(domain.inForce())
          && (upload == null || !domain.inForce().lost().isEmpty())) {
        domain.putInForce(before);
      }
      domain.endCall(act);
      Throwable cause = Throwables.getRootCause(e);
      domain.refused(act, requireNonNullElse(cause.getMessage(), cause.toString()));
      throw e;
    } finally {
      DeepStack.run(() -> sync.run(true));
    }
  }

  private static boolean isNothingDeleted(Act act, @Nullable Object result) {
    return act.kind() == Act.Kind.DELETE
        && (result == null || (result instanceof Set<?> versions && versions.isEmpty()));
  }
}
