package org.authzforceconflict.internal.edit;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.authzforceconflict.internal.model.Pin;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Works out the root and the pins that hold an adopted folder to what it means today. */
public final class Pinning {
  private Pinning() {}

  /**
   * The root is named, unless the policies stand side by side or are a lone Policy: there a new
   * file is to join them.
   */
  public static RootChoice of(PolicyTree tree) {
    Set<Pin> pins = new LinkedHashSet<>();
    Set<PolicyName> tops = Set.of();
    String root;
    if (ExplicitRoot.isNeeded(tree)) {
      root = ExplicitRoot.id(tree);
      pins.add(new Pin(new PolicyName(TopLevelPolicyElementType.POLICY_SET, root), true, null));
    } else {
      boolean open =
          tree.choice().id() == null && (tree.hasImplicitRoot() || tree.root().holdsRules());
      root = open ? null : tree.root().id();
      tops = tree.outline().tops().stream().map(PolicyName::of).collect(toSet());
    }
    Map<PolicyName, PolicyVersion> oldest =
        tree.files().documents().stream()
            .collect(
                toMap(
                    PolicyName::of,
                    document -> document.root().version(),
                    BinaryOperator.<PolicyVersion>minBy(Comparator.naturalOrder())));
    for (PolicyDocument document : tree.outline().used()) {
      PolicyName name = PolicyName.of(document);
      PolicyVersion version = document.root().version();
      boolean supersedes = !version.equals(oldest.get(name));
      if (supersedes || tops.contains(name)) {
        pins.add(new Pin(name, tops.contains(name), supersedes ? version : null));
      }
    }
    if (root == null) {
      Set<PolicyName> pinned = pins.stream().map(Pin::name).collect(toSet());
      tree.outline().references().keySet().stream()
          .filter(name -> !pinned.contains(name))
          .forEach(name -> pins.add(new Pin(name, false, null)));
    }
    return new RootChoice(root, null, List.copyOf(pins));
  }
}
