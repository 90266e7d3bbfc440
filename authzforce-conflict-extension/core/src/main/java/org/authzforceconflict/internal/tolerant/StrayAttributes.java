package org.authzforceconflict.internal.tolerant;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.XmlElement;

/**
 * Removes the XML attributes that an element does not have, and refuses those that may mean
 * something.
 */
final class StrayAttributes {
  /** The attributes of each element that has a fixed list of them. */
  private static final ImmutableListMultimap<String, String> ATTRIBUTES =
      Stream.of(
              "Policy PolicyId Version RuleCombiningAlgId MaxDelegationDepth",
              "PolicySet PolicySetId Version PolicyCombiningAlgId MaxDelegationDepth",
              "Rule RuleId Effect",
              "Description -",
              "Target -",
              "AnyOf -",
              "AllOf -",
              "Condition -",
              "Match MatchId",
              "Apply FunctionId",
              "Function FunctionId",
              "VariableDefinition VariableId",
              "VariableReference VariableId",
              "AttributeDesignator Category AttributeId DataType Issuer MustBePresent",
              "AttributeSelector Category ContextSelectorId Path DataType MustBePresent",
              "PolicyIdReference Version EarliestVersion LatestVersion",
              "PolicySetIdReference Version EarliestVersion LatestVersion",
              "ObligationExpression ObligationId FulfillOn",
              "AdviceExpression AdviceId AppliesTo",
              "AttributeAssignmentExpression AttributeId Category Issuer")
          .map(Splitter.on(' ')::splitToList)
          .collect(
              ImmutableListMultimap.flatteningToImmutableListMultimap(
                  words -> words.get(0), words -> words.stream().skip(1)));

  /** A stray attribute this close to one that is missing was probably meant as that. */
  private static final int SLIP = 2;

  /** Whoever puts one of these on the wrong element means something by it. */
  private static final ImmutableSet<String> MEANINGFUL =
      ImmutableSet.of(
          "FunctionId",
          "MatchId",
          "Effect",
          "Issuer",
          "MustBePresent",
          "RequestContextPath",
          "SubjectCategory",
          "RuleCombiningAlgId",
          "PolicyCombiningAlgId",
          "Condition",
          "Target",
          "Obligation",
          "Obligations");

  /** For some of those, the attribute that does their job where they stray to. */
  private static final ImmutableMap<String, String> COUNTERPARTS =
      ImmutableMap.of(
          "FunctionId",
          "MatchId",
          "MatchId",
          "FunctionId",
          "RuleCombiningAlgId",
          "PolicyCombiningAlgId",
          "PolicyCombiningAlgId",
          "RuleCombiningAlgId",
          "RequestContextPath",
          "Path",
          "SubjectCategory",
          "Category");

  private StrayAttributes() {}

  /** Returns a warning for each. */
  static List<String> remove(Path file, XmlElement element) {
    List<String> warnings = new ArrayList<>();
    List<String> known = ATTRIBUTES.get(element.name);
    for (QName name :
        known.isEmpty() ? List.<QName>of() : List.copyOf(element.attributes.keySet())) {
      String stray = name.getLocalPart();
      if (name.getNamespaceURI().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
          || (name.getNamespaceURI().isEmpty() && known.contains(stray))) {
        continue;
      }
      for (String meant : known) {
        if (element.attribute(meant) == null
            && !meant.equals("-")
            && (Spelling.distance(stray, meant) <= SLIP
                || Ascii.toLowerCase(stray).contains(Ascii.toLowerCase(meant)))) {
          throw new InputException(
              new Location(file, element.line),
              element.name + " has no attribute " + name + "; did you mean " + meant + "?");
        }
      }
      String right =
          known.stream()
              .filter(each -> Ascii.equalsIgnoreCase(each, stray))
              .findFirst()
              .orElse(COUNTERPARTS.getOrDefault(stray, ""));
      boolean rightIsThere = known.contains(right) && element.attribute(right) != null;
      if (MEANINGFUL.stream().anyMatch(each -> Ascii.equalsIgnoreCase(each, stray))
          && !rightIsThere) {
        throw new InputException(
            new Location(file, element.line),
            element.name
                + " has no attribute "
                + stray
                + " in XACML 3.0, and ignoring it could change a decision");
      }
      boolean agrees = Objects.equals(element.attributes.remove(name), element.attribute(right));
      warnings.add(
          element.name
              + " has no attribute "
              + stray
              + "; it is ignored"
              + (rightIsThere && !agrees ? ", although " + right + " says otherwise" : ""));
    }
    return warnings;
  }
}
