package org.authzforceconflict.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import jakarta.xml.bind.JAXBException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.Xml;
import org.ow2.authzforce.core.pdp.api.EnvironmentPropertyName;
import org.ow2.authzforce.core.pdp.impl.DefaultEnvironmentProperties;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.PdpModelHandler;
import org.ow2.authzforce.core.xmlns.pdp.Pdp;
import org.ow2.authzforce.core.xmlns.pdp.XacmlVarBasedAttributeProviderDescriptor;

/**
 * Reads a user's pdp.xml for its datatypes, functions, algorithms and attribute providers. The
 * policies that it names are not loaded.
 */
public final class PdpFile {
  private PdpFile() {}

  /**
   * {@code catalog.xml} and {@code pdp-ext.xsd} are taken from beside the file, if they are there.
   */
  public static StandalonePdp load(Path file) {
    byte[] bytes = Limits.read(file);
    Xml.checkWellFormed(file, bytes);
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    try {
      Pdp written =
          new PdpModelHandler(
                  beside(folder, "catalog.xml").orElse(PdpModelHandler.DEFAULT_CATALOG_LOCATION),
                  beside(folder, "pdp-ext.xsd").orElse(null))
              .unmarshal(
                  new javax.xml.transform.stream.StreamSource(new ByteArrayInputStream(bytes)),
                  Pdp.class);
      PolicySet nothing =
          PolicyParts.bareSet("none", "1.0", Algorithm.FIRST_APPLICABLE.id(false), List.of());
      Pdp withoutPolicies =
          new Pdp(
              written.getAttributeDatatypes(),
              written.getFunctions(),
              written.getCombiningAlgorithms(),
              written.getAttributeProviders(),
              List.of(
                  new org.ow2.authzforce.core.xmlns.pdp.StaticPolicyProvider(
                      List.of(nothing), false)),
              null,
              null,
              null,
              written.getVersion(),
              true,
              true,
              true,
              written.isStandardAttributeProvidersEnabled(),
              true,
              false,
              written.getMaxIntegerValue(),
              null,
              null,
              null);
      PdpEngineConfiguration configuration =
          new PdpEngineConfiguration(
              withoutPolicies,
              new DefaultEnvironmentProperties(
                  Map.of(
                      EnvironmentPropertyName.PARENT_DIR,
                      CharMatcher.is('/').trimTrailingFrom(folder.toUri().toString()))));
      return new StandalonePdp(
          configuration.getAttributeValueFactoryRegistry(),
          configuration.getAttributeProviders(),
          id ->
              written.getFunctions().contains(id) || written.getCombiningAlgorithms().contains(id),
          written.getAttributeProviders().stream()
              .flatMap(
                  provider ->
                      provider instanceof XacmlVarBasedAttributeProviderDescriptor variables
                          ? Stream.of(variables.getCategory())
                          : Stream.empty())
              .collect(toSet()));
    } catch (JAXBException | IOException | RuntimeException e) {
      throw new InputException(
          Location.of(file),
          "AuthzForce refuses this configuration: "
              + Throwables.getRootCause(e).getMessage()
              + "; are its extensions named with --extension?");
    }
  }

  private static Optional<String> beside(Path folder, String name) {
    return Optional.of(folder.resolve(name)).filter(Files::exists).map(Path::toString);
  }
}
