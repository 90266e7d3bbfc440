package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import jakarta.xml.bind.JAXBException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.xml.transform.stream.StreamSource;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.ow2.authzforce.core.pdp.api.EnvironmentPropertyName;
import org.ow2.authzforce.core.pdp.impl.BasePdpEngine;
import org.ow2.authzforce.core.pdp.impl.DefaultEnvironmentProperties;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.PdpModelHandler;
import org.ow2.authzforce.core.xmlns.pdp.Pdp;
import org.ow2.authzforce.pap.dao.flatfile.xmlns.StaticFlatFileDaoPolicyProviderDescriptor;
import org.ow2.authzforce.xmlns.pdp.ext.AbstractPolicyProvider;

/**
 * Loads a domain with the stock provider and with ours, changing nothing. {@code install} calls it
 * in a class loader that has the Server's libraries, so it takes and gives only the JDK's types.
 *
 * <p>The result has {@code stock} and {@code ours} with the cause if that provider fails, and
 * {@code unanalysed} with the reason if ours leaves the policies to the engine.
 */
public final class DomainCheck implements Function<Path, Map<String, String>> {
  private final PdpModelHandler model;

  public DomainCheck(Path conf) {
    this.model =
        new PdpModelHandler(
            conf.resolve("catalog.xml").toUri().toString(),
            conf.resolve("authzforce-ext.xsd").toUri().toString());
  }

  @Override
  public Map<String, String> apply(Path domain) {
    Pdp written;
    try {
      written = model.unmarshal(new StreamSource(domain.resolve("pdp.xml").toFile()), Pdp.class);
    } catch (JAXBException | RuntimeException e) {
      String cause = "its pdp.xml is refused: " + cause(e);
      return Map.of("stock", cause, "ours", cause);
    }
    StaticFlatFileDaoPolicyProviderDescriptor store =
        (StaticFlatFileDaoPolicyProviderDescriptor) written.getPolicyProviders().get(0);
    String pattern = store.getPolicyLocationPattern();
    Map<String, String> result = new HashMap<>();
    failure(domain, written, new StaticFlatFileDaoPolicyProviderDescriptor(pattern))
        .ifPresent(cause -> result.put("stock", cause));
    Consumer<Policies> note =
        policies -> {
          if (policies instanceof StockPolicies stock) {
            result.put("unanalysed", stock.warning());
          }
        };
    failure(domain, written, new DomainSettings(pattern, note))
        .ifPresent(cause -> result.put("ours", cause));
    return result;
  }

  /**
   * Attribute providers and the decision cache are left out: they may open connections, and loading
   * does not depend on them.
   */
  private static Optional<String> failure(
      Path domain, Pdp written, AbstractPolicyProvider provider) {
    Pdp trial =
        new Pdp(
            written.getAttributeDatatypes(),
            written.getFunctions(),
            written.getCombiningAlgorithms(),
            List.of(),
            List.of(provider),
            written.getRootPolicyRef(),
            null,
            written.getIoProcChains(),
            written.getVersion(),
            written.isStandardDatatypesEnabled(),
            written.isStandardFunctionsEnabled(),
            written.isStandardCombiningAlgorithmsEnabled(),
            written.isStandardAttributeProvidersEnabled(),
            written.isXPathEnabled(),
            written.isStrictAttributeIssuerMatch(),
            written.getMaxIntegerValue(),
            written.getMaxVariableRefDepth(),
            written.getMaxPolicyRefDepth(),
            written.getClientRequestErrorVerbosityLevel());
    try {
      new BasePdpEngine(
              new PdpEngineConfiguration(
                  trial,
                  new DefaultEnvironmentProperties(
                      Map.of(
                          EnvironmentPropertyName.PARENT_DIR,
                          domain.toAbsolutePath().toUri().toString()))))
          .close();
      return Optional.empty();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      return Optional.of(cause(e));
    }
  }

  private static String cause(Throwable failure) {
    Throwable cause = Throwables.getRootCause(failure);
    return requireNonNullElse(cause.getMessage(), cause.toString());
  }
}
