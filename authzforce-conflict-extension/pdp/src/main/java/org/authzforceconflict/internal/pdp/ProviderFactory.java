package org.authzforceconflict.internal.pdp;

import com.google.common.net.PercentEscaper;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.authzforceconflict.internal.engine.Engine;
import org.ow2.authzforce.core.pdp.api.EnvironmentProperties;
import org.ow2.authzforce.core.pdp.api.XmlUtils;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.policy.CloseablePolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;

/** Makes the policy provider from its settings in pdp.xml. */
public final class ProviderFactory extends CloseablePolicyProvider.Factory<ProviderSettings> {
  @Override
  public Class<ProviderSettings> getJaxbClass() {
    return ProviderSettings.class;
  }

  @Override
  public CloseablePolicyProvider<?> getInstance(
      ProviderSettings settings,
      XmlUtils.XmlnsFilteringParserFactory parsers,
      int maxReferenceDepth,
      ExpressionFactory expressions,
      CombiningAlgRegistry algorithms,
      EnvironmentProperties environment,
      Optional<PolicyProvider<?>> others) {
    return new FolderProvider(
        settings,
        place -> path(place, environment),
        Engine.hosted(expressions, algorithms, maxReferenceDepth, settings.plainProviders),
        others);
  }

  /** A file URL or a path. The engine's own placeholder is a URL, but users add to it unescaped. */
  private static Path path(String location, EnvironmentProperties environment) {
    String text = environment.replacePlaceholders(location);
    if (!text.startsWith("file:")) {
      return Path.of(text);
    }
    return Path.of(URI.create(new PercentEscaper("-._~!$&'()*+,;=:@/%", false).escape(text)));
  }
}
