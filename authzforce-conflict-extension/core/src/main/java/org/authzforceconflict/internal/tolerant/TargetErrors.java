package org.authzforceconflict.internal.tolerant;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;

/**
 * Keeps an element Indeterminate wherever its {@link LegacyTarget} is. In 3.0 it may be
 * NotApplicable there, and that loses the Deny which the old deny-overrides makes of an error.
 *
 * <p>The element stays as it is, and gets a stand-in before it: a sibling that fails on those
 * requests and applies to no other. A document's root has no siblings. Its stand-in goes inside it,
 * its Target is widened to let those requests in, and its children are put under the old Target.
 */
final class TargetErrors {
  private static final String FIRST_APPLICABLE =
      Xacml.NAMESPACE_PREFIX + "1.0:%s-combining-algorithm:first-applicable";

  /** The algorithms that give no decision unless a rule does. */
  private static final Pattern SILENT_WITHOUT_RULES =
      Pattern.compile(
          Pattern.quote(Xacml.NAMESPACE_PREFIX) + ".*(:first-applicable|(deny|permit)-overrides)");

  private final Path file;
  private final Map<XmlElement, LegacyTarget> targets;

  private TargetErrors(Path file, Map<XmlElement, LegacyTarget> targets) {
    this.file = file;
    this.targets = targets;
  }

  /** {@code targets} has them by their rule, policy or set. */
  static void keep(Path file, XmlElement root, Map<XmlElement, LegacyTarget> targets) {
    TargetErrors errors = new TargetErrors(file, targets);
    errors.ofChildren(root);
    LegacyTarget target = targets.get(root);
    if (target != null && root.name.equals("Policy")) {
      errors.ofRootPolicy(root, target);
    } else if (target != null) {
      ofRootSet(root, target);
    }
  }

  private void ofChildren(XmlElement parent) {
    // This algorithm goes by Targets alone, so a stand-in would always count as applicable.
    boolean byTargets =
        Strings.nullToEmpty(parent.attribute("PolicyCombiningAlgId"))
            .endsWith(":only-one-applicable");
    List<XmlElement> ahead = new ArrayList<>();
    List<Object> content = List.copyOf(parent.content);
    parent.content.clear();
    for (Object item : content) {
      if (item instanceof XmlElement child) {
        if (child.isPolicy()) {
          ofChildren(child);
        }
        LegacyTarget target = targets.get(child);
        // The engine drops a rule whose Condition is constantly false, and its Target with it.
        boolean failsByItself =
            byTargets || (child.name.equals("Rule") && find(child, "Condition").isEmpty());
        if (target != null && (target.failsMoreOften() || !failsByItself)) {
          XmlElement standIn =
              child.isPolicy() ? failingPolicy(child, target) : failingRule(child, target);
          if (byTargets) {
            ahead.add(standIn);
          } else {
            parent.content.add(standIn);
          }
        }
      }
      parent.content.add(item);
    }
    if (!ahead.isEmpty()) {
      putAhead(ahead, parent, new XmlElement(Xacml.NAMESPACE, "Target", parent.line));
    }
  }

  private static void ofRootSet(XmlElement set, LegacyTarget target) {
    set.content.set(
        set.content.indexOf(target.element),
        target.failsMoreOften() ? target.widened() : target.element);
    putAhead(List.of(failingPolicy(set, target)), set, target.element);
  }

  /** It must stay a Policy for the references to it, so each rule takes the old Target. */
  private void ofRootPolicy(XmlElement policy, LegacyTarget target) {
    int at = policy.content.indexOf(target.element);
    if (target.failsMoreOften()) {
      String algorithm = Strings.nullToEmpty(policy.attribute("RuleCombiningAlgId"));
      if (!SILENT_WITHOUT_RULES.matcher(algorithm).matches()) {
        throw new InputException(
            new Location(file, target.element.line),
            "this Target has a required attribute, and its errors cannot be carried over to XACML"
                + " 3.0 under "
                + algorithm
                + "; put the Policy inside a PolicySet, or write it in 3.0");
      }
      policy.content.set(at, target.widened());
      policy.children().stream()
          .filter(child -> child.name.equals("Rule"))
          .forEach(rule -> targetOf(rule).content.addAll(0, target.element.content));
    }
    policy.content.add(at + 1, failingRule(policy, target));
  }

  /** Moves a set's algorithm and children into an inner set, which comes after the stand-ins. */
  private static void putAhead(List<XmlElement> standIns, XmlElement set, XmlElement innerTarget) {
    XmlElement inner =
        parent(
            "PolicySet",
            id(set) + "-children",
            Strings.nullToEmpty(set.attribute("PolicyCombiningAlgId")),
            innerTarget);
    set.set("PolicyCombiningAlgId", FIRST_APPLICABLE.formatted("policy"));
    int from = indexOf(set, "Target") + 1;
    int obligations = indexOf(set, "ObligationExpressions");
    List<Object> children =
        set.content.subList(from, obligations < from ? set.content.size() : obligations);
    inner.content.addAll(children);
    children.clear();
    children.addAll(standIns);
    children.add(inner);
  }

  private static XmlElement failingPolicy(XmlElement owner, LegacyTarget target) {
    XmlElement rule = failingRule(owner, target);
    XmlElement policy =
        parent(
            "Policy",
            id(rule),
            FIRST_APPLICABLE.formatted("rule"),
            new XmlElement(Xacml.NAMESPACE, "Target", rule.line));
    policy.content.add(rule);
    return policy;
  }

  /** It never has its effect, which only says what kind of Indeterminate it is. */
  private static XmlElement failingRule(XmlElement owner, LegacyTarget target) {
    XmlElement rule =
        new XmlElement(Xacml.NAMESPACE, "Rule", target.element.line)
            .set("RuleId", id(owner) + "-target-error")
            .set("Effect", "Permit".equals(owner.attribute("Effect")) ? "Permit" : "Deny");
    rule.add("Condition").content.add(target.failure());
    return rule;
  }

  private static XmlElement parent(String name, String id, String algorithm, XmlElement target) {
    XmlElement parent =
        new XmlElement(Xacml.NAMESPACE, name, target.line)
            .set(name + "Id", id)
            .set("Version", "1.0")
            .set(name.equals("Policy") ? "RuleCombiningAlgId" : "PolicyCombiningAlgId", algorithm);
    parent.content.add(target);
    return parent;
  }

  private static XmlElement targetOf(XmlElement rule) {
    if (find(rule, "Target").isEmpty()) {
      rule.content.add(
          indexOf(rule, "Description") + 1, new XmlElement(Xacml.NAMESPACE, "Target", rule.line));
    }
    return find(rule, "Target").orElseThrow();
  }

  private static Optional<XmlElement> find(XmlElement parent, String name) {
    return parent.children().stream().filter(child -> child.name.equals(name)).findFirst();
  }

  private static int indexOf(XmlElement parent, String name) {
    return Iterables.indexOf(
        parent.content, item -> item instanceof XmlElement child && child.name.equals(name));
  }

  private static String id(XmlElement element) {
    return Strings.nullToEmpty(element.attribute(element.name + "Id"));
  }
}
