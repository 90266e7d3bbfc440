package org.authzforceconflict.internal.space;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.SaxonApiException;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.XPathUse;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.XmlUtils;

/**
 * Takes AttributeSelectors for attributes of their own. To the engine one is just that: a bag that
 * depends on the request alone, and is empty where the path or a value is faulty.
 *
 * <p>Two of them are taken to have nothing to do with each other. Where they select the same node,
 * that allows for more requests than there are, never for fewer, so claims of absence hold.
 */
public final class Selectors {
  /** The engine gives the second of these the first one's result. */
  private final Set<List<String>> clashing = new HashSet<>();

  private final Map<XPathUse, Boolean> compiles = new HashMap<>();

  Selectors(List<PolicyTree> trees) {
    trees.forEach(tree -> clashing.addAll(ReadOrder.clashing(tree.root().reads().xpaths())));
  }

  /** The attributes that the selectors of some trees are taken for. */
  public static Set<AttributeKey> keysIn(List<PolicyTree> trees) {
    Selectors selectors = new Selectors(trees);
    Set<AttributeKey> found = new LinkedHashSet<>();
    trees.stream()
        .filter(tree -> tree.root().reads().xpath())
        .flatMap(tree -> tree.parents().stream())
        .flatMap(parent -> parent.leaves().stream())
        .forEach(
            leaf -> {
              if (leaf instanceof Formula.Opaque test && test.xacml() instanceof ApplyType call) {
                selectors.asAttributes(call, test, found);
              }
            });
    return found;
  }

  /**
   * A part of a test, with an attribute for each selector that can be one. Those are added to
   * {@code found}.
   */
  ExpressionType asAttributes(ExpressionType part, Formula.Opaque test, Set<AttributeKey> found) {
    if (part instanceof ApplyType call && !test.xpaths().isEmpty()) {
      return Xacml.apply(
          call.getFunctionId(),
          Operands.of(call).stream().map(argument -> asAttributes(argument, test, found)).toList());
    }
    if (!(part instanceof AttributeSelectorType selector)) {
      return part;
    }
    Optional<AttributeKey> key =
        test.xpaths().stream()
            .filter(
                use ->
                    use.cacheKey().equals(XPathUse.cacheKey(selector))
                        && !clashing.contains(use.cacheKey()))
            .filter(
                use ->
                    use.attribute().isPresent()
                        && compiles.computeIfAbsent(use, Selectors::compiles))
            .findFirst()
            .map(
                use ->
                    new AttributeKey(use.attribute().orElseThrow(), selector.getDataType(), null));
    key.ifPresent(found::add);
    return key.<ExpressionType>map(each -> each.designator(selector.isMustBePresent()))
        .orElse(part);
  }

  private static boolean compiles(XPathUse use) {
    try {
      XmlUtils.newXPathCompiler(use.version(), use.namespaces()).compile(use.path());
      return true;
    } catch (SaxonApiException | IllegalArgumentException refused) {
      return false;
    }
  }
}
