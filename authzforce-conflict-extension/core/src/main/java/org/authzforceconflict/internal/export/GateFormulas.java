package org.authzforceconflict.internal.export;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.logic.Formula;

/**
 * Writes a gate as a formula over the diagrams below it, which are the rules' own tests. There are
 * several ways to say that a gate has one of some values, and it takes the shortest: under
 * deny-overrides, Permit is "some child permits or denies, and none denies", which names each child
 * twice whatever their number.
 */
final class GateFormulas {
  private final Diagrams diagrams;
  private final Function<Node, Formula> ofDiagram;
  private final Map<Question, Written> direct = new HashMap<>();
  private final Map<Question, Written> shortest = new HashMap<>();

  /** Whether a node has one of the values in a mask. */
  private record Question(Node node, int values) {}

  /** {@code size} counts the diagrams that it names. The formula is made only if it is chosen. */
  private record Written(double size, Supplier<Formula> formula) {
    static Written of(double size, Supplier<Formula> formula) {
      return new Written(size, Suppliers.memoize(formula::get));
    }

    static Written join(List<Written> parts, Function<List<Formula>, Formula> connective) {
      return of(
          parts.stream().mapToDouble(Written::size).sum(),
          () -> connective.apply(parts.stream().map(part -> part.formula.get()).toList()));
    }

    Written negated() {
      return of(
          size,
          () ->
              formula.get() instanceof Formula.Not not
                  ? not.operand()
                  : Formula.not(formula.get()));
    }
  }

  GateFormulas(Diagrams diagrams, Function<Node, Formula> ofDiagram) {
    this.diagrams = diagrams;
    this.ofDiagram = ofDiagram;
  }

  Formula of(Gate set) {
    return shortest(set, ~1).formula.get();
  }

  private Written shortest(Node node, int mask) {
    Question question = new Question(node, mask & node.reachable());
    Written best = shortest.get(question);
    if (best == null) {
      best = direct(node, mask);
      int others = node instanceof Gate && best.size > 0 ? node.reachable() & ~mask : 0;
      for (int some = others & (others - 1); some != 0; some = (some - 1) & others) {
        Written both =
            Written.join(List.of(direct(node, mask | some), direct(node, ~some)), Formula::and);
        best = both.size < best.size ? both : best;
      }
      shortest.put(question, best);
    }
    return best;
  }

  private Written direct(Node node, int mask) {
    int values = mask & node.reachable();
    if (values == 0 || values == node.reachable()) {
      return Written.of(0, () -> values == 0 ? Formula.Constant.FALSE : Formula.Constant.TRUE);
    }
    Question question = new Question(node, values);
    Written written = direct.get(question);
    if (written == null) {
      diagrams.spend(1);
      if (node instanceof Gate gate) {
        Written plain = byCases(gate, values);
        Written contrary = byCases(gate, ~values).negated();
        written = contrary.size < plain.size ? contrary : plain;
      } else {
        written = Written.of(1, () -> ofDiagram.apply(diagrams.among(node, values)));
      }
      direct.put(question, written);
    }
    return written;
  }

  private Written byCases(Gate gate, int values) {
    return Written.join(
        gate.cases(values).stream()
            .map(
                each ->
                    Written.join(
                        List.of(
                            shortest(gate.left(), each.left()),
                            shortest(gate.right(), each.right())),
                        Formula::and))
            .toList(),
        Formula::or);
  }
}
