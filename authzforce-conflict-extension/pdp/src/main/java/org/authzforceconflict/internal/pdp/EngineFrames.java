package org.authzforceconflict.internal.pdp;

import org.ow2.authzforce.core.pdp.impl.policy.PolicyEvaluators;
import org.ow2.authzforce.core.pdp.impl.policy.RootPolicyEvaluators;

/** What the engine does not tell a policy provider, but the classes that call it do. */
final class EngineFrames {
  private EngineFrames() {}

  /**
   * Whether a policy of this PDP asks. Further down there may be those of a PDP that asks this one.
   */
  static boolean includeAPolicy() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .takeWhile(name -> !name.startsWith(RootPolicyEvaluators.class.getName()))
                    .anyMatch(name -> name.startsWith(PolicyEvaluators.class.getName())));
  }

  static boolean includeADecisionCache() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> frame.getClassName().contains("RequestEvaluatorWithCache")));
  }
}
