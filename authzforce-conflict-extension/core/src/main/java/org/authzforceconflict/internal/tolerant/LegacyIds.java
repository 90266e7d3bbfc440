package org.authzforceconflict.internal.tolerant;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;

/**
 * Replaces the ids from before XACML 3.0 that AuthzForce refuses. They turn up in 3.0 files too.
 */
final class LegacyIds {
  private static final Pattern OVERRIDES =
      Pattern.compile(
          Pattern.quote(Xacml.NAMESPACE_PREFIX)
              + "1\\.[01]:(rule|policy)-combining-algorithm:(ordered-)?((?:deny|permit)-overrides)");
  private static final Pattern MOVED =
      Pattern.compile(
          Pattern.quote(Xacml.FUNCTION)
              + "(any-of|all-of|any-of-any|map|(?:dayTime|yearMonth)Duration-.*|date(?:Time)?-(?:add|subtract)-.*)");

  private LegacyIds() {}

  /** Returns whether it added elements. {@code warn} hears of each replacement. */
  static boolean replace(XmlElement element, Consumer<String> warn) {
    for (String name : List.of("FunctionId", "MatchId", "DataType")) {
      String old = element.attribute(name);
      String id =
          old == null
              ? null
              : MOVED.matcher(old).matches()
                  ? old.replace(":1.0:", ":3.0:")
                  : old.replace(
                          Xacml.FUNCTION + "regexp-string-match",
                          Xacml.FUNCTION + "string-regexp-match")
                      .replace(Xacml.OLD_DURATIONS, Xacml.SCHEMA_TYPE);
      if (id != null && !id.equals(old)) {
        warn.accept("AuthzForce refuses " + old + "; read as " + id);
        element.set(name, id);
      }
    }
    boolean rules = element.name.equals("Policy");
    String attribute = rules ? "RuleCombiningAlgId" : "PolicyCombiningAlgId";
    Matcher old = OVERRIDES.matcher(Strings.nullToEmpty(element.attribute(attribute)));
    if (!old.matches() || rules != old.group(1).equals("rule")) {
      return false;
    }
    // Over rules the two differ only in the kind of an Indeterminate, which the engine does not
    // pass on.
    if (rules) {
      element.set(
          attribute,
          Xacml.NAMESPACE_PREFIX
              + "3.0:rule-combining-algorithm:"
              + Strings.nullToEmpty(old.group(2))
              + old.group(3));
      warn.accept(
          "AuthzForce refuses "
              + old.group()
              + "; read as the 3.0 algorithm of that name, which decides the same");
      return false;
    }
    String expression = "legacy-" + old.group(3) + "(*)";
    element.set(attribute, Xacml.FIA_FOR_POLICIES);
    XmlElement parameters = new XmlElement(Xacml.NAMESPACE, "CombinerParameters", element.line);
    parameters
        .add("CombinerParameter")
        .set("ParameterName", "expression")
        .add("AttributeValue")
        .set("DataType", Xacml.STRING)
        .content
        .add(expression);
    element.content.add(
        Iterables.indexOf(
                element.content,
                item -> item instanceof XmlElement child && child.name.equals("Target"))
            + 1,
        parameters);
    warn.accept("AuthzForce refuses " + old.group() + "; read as " + expression);
    return true;
  }
}
