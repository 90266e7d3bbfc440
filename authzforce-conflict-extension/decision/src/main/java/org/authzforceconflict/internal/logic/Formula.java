package org.authzforceconflict.internal.logic;

import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.jspecify.annotations.Nullable;

/**
 * A Boolean expression of XACML. On any request it is true, false or an error, as on the engine.
 */
public sealed interface Formula {
  /** The same on every request. */
  record Constant(Truth value) implements Formula {
    public static final Formula TRUE = new Constant(Truth.TRUE);
    public static final Formula FALSE = new Constant(Truth.FALSE);
  }

  /** Negation; an error stays an error. */
  record Not(Formula operand) implements Formula {}

  /** False if any operand is, else an error if any is. */
  record And(List<Formula> operands) implements Formula {}

  /** True if any operand is, else an error if any is. */
  record Or(List<Formula> operands) implements Formula {}

  /**
   * {@code n-of}.
   *
   * @param constantlyFalse how many more arguments there are that the engine drops but still counts
   */
  record AtLeast(int count, List<Formula> operands, int constantlyFalse) implements Formula {}

  /** True where the operand is an error, otherwise false. */
  record Fails(Formula operand) implements Formula {}

  /** A formula that looks at one attribute only. */
  sealed interface Atom extends Formula {
    AttributeKey attribute();

    boolean mustBePresent();
  }

  /** Which of an attribute's values must pass a test. */
  enum Quantifier {
    SOME,
    ALL,
    /** The one and only value; none or several are an error. */
    ONLY
  }

  /** A test of the values of an attribute. */
  record Compare(
      AttributeKey attribute, boolean mustBePresent, Quantifier quantifier, ValueTest test)
      implements Atom {}

  /** A test of how many values an attribute has. */
  record Count(AttributeKey attribute, Truth none, Truth one, Truth several) implements Atom {
    @Override
    public boolean mustBePresent() {
      return none == Truth.ERROR;
    }
  }

  /**
   * A test that we do not look into.
   *
   * @param key equal for tests that are written the same
   * @param text a short form for people
   * @param reads the attributes that it mentions
   * @param xpaths the XPath expressions in it
   * @param constants the values that it mentions: good guesses for a witness
   * @param xacml the test with its variables written out; null if it cannot stand outside its
   *     policy
   */
  record Opaque(
      HashCode key,
      String text,
      List<AttributeKey> reads,
      Set<XPathUse> xpaths,
      List<AttributeValueType> constants,
      @Nullable ExpressionType xacml)
      implements Formula {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Opaque that && key.equals(that.key);
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  /**
   * The value of a VariableDefinition. It is compared by identity, so that a walk can visit it
   * once.
   */
  final class Shared implements Formula {
    private final Formula definition;

    public Shared(Formula definition) {
      this.definition = definition;
    }

    public Formula definition() {
      return definition;
    }
  }

  static Formula not(Formula operand) {
    return operand instanceof Constant constant
        ? new Constant(constant.value.not())
        : new Not(operand);
  }

  static Formula and(List<Formula> operands) {
    return join(operands, Constant.FALSE, Constant.TRUE, And::new);
  }

  static Formula or(List<Formula> operands) {
    return join(operands, Constant.TRUE, Constant.FALSE, Or::new);
  }

  private static Formula join(
      List<Formula> operands,
      Formula absorbing,
      Formula neutral,
      Function<List<Formula>, Formula> constructor) {
    List<Formula> kept = new ArrayList<>(operands.size());
    for (Formula operand : operands) {
      if (absorbing.equals(operand)) {
        return absorbing;
      }
      if (!neutral.equals(operand)) {
        kept.add(operand);
      }
    }
    if (kept.isEmpty()) {
      return neutral;
    }
    return kept.size() == 1 ? kept.get(0) : constructor.apply(List.copyOf(kept));
  }

  /** The formulas directly inside this one. */
  default List<Formula> operands() {
    if (this instanceof Not not) {
      return List.of(not.operand);
    }
    if (this instanceof Fails fails) {
      return List.of(fails.operand);
    }
    return this instanceof Shared shared ? List.of(shared.definition) : List.of();
  }

  /**
   * Adds the atoms and opaque tests of this formula to {@code found}, along with the variables
   * passed.
   */
  default void collectLeaves(Set<Formula> found) {
    boolean kept = this instanceof Atom || this instanceof Opaque || this instanceof Shared;
    if (!kept || found.add(this)) {
      operands().forEach(operand -> operand.collectLeaves(found));
    }
  }

  /** The attributes that an atom or opaque test reads; none for any other formula. */
  default List<AttributeKey> reads() {
    return this instanceof Atom atom ? List.of(atom.attribute()) : List.of();
  }
}
