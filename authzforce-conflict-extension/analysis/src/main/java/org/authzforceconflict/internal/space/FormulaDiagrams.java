package org.authzforceconflict.internal.space;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;

/** The diagrams of formulas, with the codes of {@link Truth} in their leaves. */
public final class FormulaDiagrams {
  private static final int TRUTHS = 3;
  private static final Operation AND =
      new Operation(TRUTHS, (a, b) -> Truth.ofCode(a).and(Truth.ofCode(b)).code());
  private static final Operation OR =
      new Operation(TRUTHS, (a, b) -> Truth.ofCode(a).or(Truth.ofCode(b)).code());
  private static final Operation NOT = Operation.unary(TRUTHS, a -> Truth.ofCode(a).not().code());

  /** From the edges of a {@link ReadOrder} doubt to the results that they stand for. */
  private static final Operation DISTURBED =
      Operation.unary(1 + TRUTHS, edge -> Math.max(0, edge - 1));

  private final RequestSpace space;
  private final ReadOrder order;
  private final Diagrams diagrams;
  private final AtomDiagrams atoms;
  private final Set<AttributeKey> overwriting;
  private final Map<Formula, Node> variables = new HashMap<>();

  public FormulaDiagrams(RequestSpace space, ReadOrder order) {
    this(space, order, new AtomDiagrams(space), order.overwriting());
  }

  private FormulaDiagrams(
      RequestSpace space, ReadOrder order, AtomDiagrams atoms, Set<AttributeKey> overwriting) {
    this.order = order;
    this.space = space;
    this.diagrams = space.diagrams();
    this.atoms = atoms;
    this.overwriting = overwriting;
  }

  /**
   * These diagrams, for policy text that reads one attribute in several ways. Where one of those
   * finds nothing, the engine may lose the values for the others; see {@link Entanglement}.
   */
  public FormulaDiagrams allowingForLoss(Set<AttributeKey> ways) {
    return new FormulaDiagrams(space, order, atoms, ways);
  }

  public AtomDiagrams atoms() {
    return atoms;
  }

  /** The set where a formula is true. */
  public Node holds(Formula formula) {
    return diagrams.where(of(formula), Truth.TRUE.code());
  }

  public Node of(Formula formula) {
    if (formula instanceof Formula.Atom atom) {
      return inAnyOrder(
          atom, overwriting.contains(atom.attribute()) ? possiblyLost(atom) : atoms.of(atom));
    }
    if (formula instanceof Formula.Opaque opaque) {
      return inAnyOrder(
          opaque,
          space
              .meaning(opaque)
              .map(meaning -> known(opaque, meaning))
              .orElseGet(() -> unknown(opaque, true)));
    }
    if (formula instanceof Formula.Shared shared) {
      Node node = variables.get(shared);
      if (node == null) {
        node = of(shared.definition());
        variables.put(shared, node);
      }
      return node;
    }
    return joined(formula, formula.operands().stream().map(this::of).toList());
  }

  /** A constant or a connective, given its operands. */
  private Node joined(Formula formula, List<Node> operands) {
    if (formula instanceof Formula.Constant constant) {
      return Node.leaf(constant.value().code());
    }
    if (formula instanceof Formula.And) {
      return diagrams.fold(AND, operands, Node.TRUE);
    }
    if (formula instanceof Formula.Or) {
      return diagrams.fold(OR, operands, Node.FALSE);
    }
    if (formula instanceof Formula.AtLeast atLeast) {
      return new NOf(operands, atLeast.constantlyFalse()).from(0, atLeast.count(), 0);
    }
    return formula instanceof Formula.Not
        ? diagrams.map(NOT, operands.get(0))
        : diagrams.where(operands.get(0), Truth.ERROR.code());
  }

  private Node unknown(Formula.Opaque test, boolean canFail) {
    return space.unknown(
        test,
        () ->
            new Doubt(
                Doubt.Kind.TEST,
                space.names().of(test),
                space.reads(test),
                test.constants(),
                canFail ? TRUTHS : 2));
  }

  private Node known(Formula.Opaque test, Meaning meaning) {
    Node result;
    if (space.hasResult(meaning)) {
      result = Node.leaf(meaning.otherwise().orElseThrow().code());
      for (Meaning.Step step : Lists.reverse(meaning.steps())) {
        result =
            diagrams.choose(space.where(step.relation()), Node.leaf(step.result().code()), result);
      }
      Node open = space.leftOpen(meaning);
      result = open.isFalse() ? result : diagrams.choose(open, unknown(test, true), result);
    } else if (meaning.mayFail().equals(Formula.Constant.FALSE)) {
      result = unknown(test, false);
    } else {
      Node any = unknown(test, true);
      result =
          diagrams.choose(asSent(meaning.mayFail()), any, diagrams.where(any, Truth.TRUE.code()));
    }
    for (Meaning.Case each : Lists.reverse(meaning.cases())) {
      result = diagrams.choose(asSent(each.when()), Node.leaf(each.result().code()), result);
    }
    return result;
  }

  /** The set where a formula of atoms holds of the request's own values. */
  private Node asSent(Formula formula) {
    return diagrams.where(valueAsSent(formula), Truth.TRUE.code());
  }

  private Node valueAsSent(Formula formula) {
    return formula instanceof Formula.Atom atom
        ? atoms.of(atom)
        : joined(formula, formula.operands().stream().map(this::valueAsSent).toList());
  }

  /** One use of a test, given its value on the request as it was sent. */
  private Node inAnyOrder(Formula leaf, Node asSent) {
    return order
        .doubt(leaf)
        .map(space::freshUnknown)
        .map(
            edge -> diagrams.choose(diagrams.where(edge, 0), asSent, diagrams.map(DISTURBED, edge)))
        .orElse(asSent);
  }

  private Node possiblyLost(Formula.Atom atom) {
    AttributeKey read = atom.attribute();
    Node otherFindsNothing =
        diagrams.any(
            overwriting.stream()
                .filter(
                    other ->
                        other.name().equals(read.name())
                            && !other.equals(read)
                            && (read.issuer() == null || read.issuer().equals(other.issuer())))
                .map(
                    other ->
                        space.hasSource(other) ? diagrams.not(atoms.present(other)) : Node.TRUE)
                .toList());
    Node lost =
        space.freshUnknown(
            new Doubt(
                Doubt.Kind.ACCIDENT,
                "the engine has lost "
                    + space.names().of(read)
                    + " by first reading it with an Issuer or in another datatype"));
    return diagrams.choose(
        diagrams.and(otherFindsNothing, lost),
        Node.leaf(AtomDiagrams.whenAbsent(atom).code()),
        atoms.of(atom));
  }

  /**
   * The engine's loop for {@code n-of}, step by step. It gives false where constant arguments hide
   * an error.
   */
  private final class NOf {
    private final List<Node> operands;
    private final int uncounted;
    private final Map<List<Integer>, Node> done = new HashMap<>();

    NOf(List<Node> operands, int uncounted) {
      this.operands = operands;
      this.uncounted = uncounted;
    }

    Node from(int next, int needed, int errors) {
      if (needed == 0) {
        return Node.TRUE;
      }
      int left = operands.size() + uncounted - next;
      if (needed > left && needed <= errors) {
        return Node.leaf(Truth.ERROR.code());
      }
      if (needed > left + errors || next == operands.size()) {
        return Node.FALSE;
      }
      List<Integer> state = List.of(next, needed, errors);
      Node node = done.get(state);
      if (node == null) {
        diagrams.spend(1);
        Node operand = operands.get(next);
        node =
            diagrams.choose(
                diagrams.where(operand, Truth.TRUE.code()),
                from(next + 1, needed - 1, errors),
                from(next + 1, needed, errors));
        if (operand.canBe(Truth.ERROR.code())) {
          node =
              diagrams.choose(
                  diagrams.where(operand, Truth.ERROR.code()),
                  from(next + 1, needed, errors + 1),
                  node);
        }
        done.put(state, node);
      }
      return node;
    }
  }
}
