package org.authzforceconflict.api;

import java.util.Optional;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;

/** The policies of a running PDP. */
public interface LivePolicies {
  /**
   * Those of a PDP whose only policy provider is ours.
   *
   * @throws IllegalArgumentException for any other PDP
   */
  static LivePolicies of(PdpEngineConfiguration configuration) {
    if (configuration.getPolicyProvider() instanceof LivePolicies live) {
      return live;
    }
    throw new IllegalArgumentException(
        "the PDP must have one policy provider, of type ConflictPolicyProvider");
  }

  void addListener(PolicyListener listener);

  void removeListener(PolicyListener listener);

  /**
   * The policies that are in force now, with their {@code conflicts.yaml}, to ask questions of. It
   * does not follow later changes.
   *
   * @throws IllegalStateException if they are past the limits of the analysis, or the PDP has a
   *     {@code rootPolicyRef} that is not the provider's {@code root}
   */
  default PolicyAnalysis analysis() {
    throw new UnsupportedOperationException("only a PDP's own policies can be analysed");
  }

  /** Why the files as they are now are not in force; empty if they are. */
  Optional<String> refusal();
}
