package org.authzforceconflict.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import jakarta.xml.bind.JAXBElement;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.CombinerParameter;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.CombinerParametersType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObjectFactory;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/**
 * Writes adopted policies as one PolicySet without references. AuthzForce Server takes nothing else
 * in one upload, and stores no Policy on its own.
 */
public final class SingleSet {
  /** Each reference becomes a copy, so there must not be too many. */
  private static final int MOST_POLICIES = 200_000;

  private final Outline outline;
  private final Set<List<Object>> written = new HashSet<>();
  private final Map<List<Object>, Integer> copies = new HashMap<>();
  private final Set<String> repeated = new LinkedHashSet<>();

  private SingleSet(Outline outline) {
    this.outline = outline;
  }

  /**
   * Writes the file, and returns what the user should know.
   *
   * @throws InputException if the policies do not mean the same in one document
   */
  public static List<Problem> write(Snapshot snapshot, String id, PolicyVersion version, Path out) {
    PolicyTree tree = snapshot.tree();
    Location source = Location.of(tree.files().path());
    if (tree.root().paths() > MOST_POLICIES) {
      throw new InputException(
          source,
          "with each reference written out there would be more than "
              + MOST_POLICIES
              + " policies; upload the policy sets one by one");
    }
    Adoption adoption = new Adoption(snapshot);
    PolicyFiles files =
        new PolicyFiles(
            tree.files().path(),
            adoption.policies().entrySet().stream()
                .map(
                    file ->
                        StrictReader.SHARED
                            .read(tree.files().path().resolve(file.getKey()), file.getValue())
                            .orElseThrow())
                .toList(),
            List.of());
    SingleSet set = new SingleSet(Outline.of(files, Pinning.of(tree)));
    String xml = Xml.print(set.root(id, version), namespaces(tree));
    check(snapshot, out, xml);
    AtomicFiles.write(out, xml);
    List<Problem> notes = new ArrayList<>(adoption.notes());
    if (!set.repeated.isEmpty()) {
      notes.add(
          new Problem(
              source,
              "AuthzForce allows an id and version once in a document, so further copies of these"
                  + " have a longer version: "
                  + Words.some(List.copyOf(set.repeated), 5)));
    }
    return notes;
  }

  /** XPaths go by the prefixes and the XPathVersion around them, which are now others. */
  private static void check(Snapshot source, Path out, String xml) {
    Snapshot result;
    try {
      PolicyDocument document = StrictReader.SHARED.read(out, xml.getBytes(UTF_8)).orElseThrow();
      result =
          Snapshot.of(
              new PolicyFiles(out, List.of(document), List.of()),
              RootChoice.DEFAULT,
              source.engine(),
              null);
    } catch (InputException e) {
      throw new InputException(
          Location.of(source.tree().files().path()),
          "these policies cannot stand in one document: " + e.problems().get(0).message());
    }
    if (source.tree().root().reads().xpath() && !xpathsOf(source).equals(xpathsOf(result))) {
      throw new InputException(
          Location.of(source.tree().files().path()),
          "in one document an XPath would come under another XPathVersion; give every file the same"
              + " one");
    }
  }

  /** For each policy with an XPath, the version that it runs under. */
  private static Set<List<Object>> xpathsOf(Snapshot snapshot) {
    return snapshot.tree().parents().stream()
        .filter(SingleSet::hasXPath)
        .map(
            parent ->
                List.<Object>of(
                    parent == snapshot.tree().root() && !parent.holdsRules() ? "" : parent.id(),
                    Optional.ofNullable(parent.frame().xpathVersion())))
        .collect(toSet());
  }

  private PolicySet root(String id, PolicyVersion version) {
    written.add(List.of(TopLevelPolicyElementType.POLICY_SET, id, version));
    PolicyDocument top = outline.tops().get(0);
    if (outline.tops().size() == 1 && top.root().xacml() instanceof PolicySet set) {
      return (PolicySet) PolicyParts.of(set).with(id, version.toString(), items(top.root(), top));
    }
    List<Serializable> items = new ArrayList<>();
    AttributeValueType expression =
        new AttributeValueType(List.of("deny-overrides(*)"), Xacml.STRING, Map.of());
    items.add(
        new ObjectFactory()
            .createCombinerParameters(
                new CombinerParametersType(
                    List.of(new CombinerParameter(expression, IntegrationBuilder.EXPRESSION)))));
    outline.tops().forEach(each -> items.add(inline(each.root(), each)));
    return PolicyParts.bareSet(id, version.toString(), Xacml.FIA_FOR_POLICIES, items);
  }

  private Serializable inline(PolicySource source, PolicyDocument document) {
    PolicyVersion version = source.version();
    List<Object> name = List.of(source.kind(), source.id(), version);
    while (!written.add(List.of(source.kind(), source.id(), version))) {
      repeated.add(source.id());
      version = new PolicyVersion(source.version() + "." + copies.merge(name, 1, Integer::sum));
    }
    return PolicyParts.of(source.xacml())
        .with(source.id(), version.toString(), items(source, document));
  }

  private List<Serializable> items(PolicySource source, PolicyDocument document) {
    List<Serializable> items = PolicyParts.of(source.xacml()).items();
    if (source.kind() == TopLevelPolicyElementType.POLICY) {
      return items;
    }
    Iterator<Member> members = source.members().iterator();
    List<Serializable> result = new ArrayList<>();
    for (Serializable item : items) {
      Object value = item instanceof JAXBElement<?> wrapped ? wrapped.getValue() : item;
      if (value instanceof Policy || value instanceof PolicySet) {
        result.add(inline((PolicySource) members.next(), document));
      } else if (value instanceof IdReferenceType) {
        PolicyDocument target =
            outline.find((Member.Reference) members.next(), document).orElseThrow();
        result.add(inline(target.root(), target));
      } else {
        result.add(item);
      }
    }
    return result;
  }

  /** The prefixes of the documents that have an XPath. */
  private static Map<String, String> namespaces(PolicyTree tree) {
    Map<String, String> all = new TreeMap<>();
    for (Parent parent : tree.parents()) {
      if (hasXPath(parent)) {
        Map<String, String> own = new HashMap<>(tree.origin(parent).document().namespaces());
        own.put("", Xml.defaultNamespace(own));
        own.forEach(
            (prefix, uri) -> {
              if (!all.computeIfAbsent(prefix, unused -> uri).equals(uri)) {
                throw new InputException(
                    tree.location(parent),
                    "%s means another namespace here than in another file with an XPath, so they cannot stand in one document"
                        .formatted(
                            prefix.isEmpty() ? "a name without a prefix" : "the prefix " + prefix));
              }
            });
      }
    }
    all.remove("", "");
    return all;
  }

  private static boolean hasXPath(Parent parent) {
    return parent.frame().reads().xpath() || (parent.holdsRules() && parent.reads().xpath());
  }
}
