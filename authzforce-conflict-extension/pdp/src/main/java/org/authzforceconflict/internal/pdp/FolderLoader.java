package org.authzforceconflict.internal.pdp;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.StaticPolicyProvider;

/**
 * Compiles the documents of a folder. A reference that none of them answers may lead to a provider
 * that comes earlier in pdp.xml, as with the stock one. But not if the folder has held that policy,
 * since then its file is lost; nor with pins, which promise to tell a loss even after a restart.
 */
final class FolderLoader implements LiveFolder.Loader<Policies> {
  private final Engine engine;
  private final Optional<StaticPolicyProvider> earlierProvider;
  private final Set<PolicyName> own = new HashSet<>();

  private final boolean pinned;

  FolderLoader(Engine engine, Optional<PolicyProvider<?>> others, boolean pinned) {
    this.pinned = pinned;
    this.engine = engine;
    this.earlierProvider =
        others.filter(StaticPolicyProvider.class::isInstance).map(StaticPolicyProvider.class::cast);
  }

  @Override
  public Policies load(PolicyFiles files, RootChoice root, @Nullable Policies earlier) {
    if (earlierProvider.isPresent()) {

      files.documents().forEach(document -> own.add(PolicyName.of(document)));
    }
    return Policies.load(
        files,
        root,
        engine,
        earlier,
        name -> earlierProvider.filter(provider -> !pinned && !own.contains(name)));
  }
}
