package org.authzforceconflict.internal.cells;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Iterables;
import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Translates the regular part of an XPath regular expression into an automaton for the strings that
 * hold a match. The engine has accepted the expression already, and says itself which characters a
 * class holds.
 *
 * <p>{@code ^} and {@code $} become two marks that XML text cannot hold. The string is taken to
 * stand between any number of them, and then they are erased. That is exact for all but the empty
 * string.
 */
final class RegexAutomata {
  static final char LAST_CHAR = '\uFFFD';
  private static final char START = '\uFFFE';
  private static final char END = '\uFFFF';
  private static final int MAX_SIZE = 2_000;
  private static final Pattern QUANTIFIER =
      Pattern.compile("(?:([?*+])|\\{(\\d{1,9})(,(\\d{0,9}))?\\})(?<reluctant>\\?)?");

  private static final LoadingCache<String, BitSet> CLASSES =
      CacheBuilder.newBuilder()
          .maximumSize(1_000)
          .build(CacheLoader.from(RegexAutomata::askEngine));

  private final String regex;
  private int position;

  /**
   * An automaton for a part of the expression.
   *
   * @param size the number of characters that the part would have if its repeats were written out
   * @param atStart whether it holds a {@code ^}; likewise {@code atEnd} for a {@code $}
   */
  private record Part(Automaton automaton, long size, boolean atStart, boolean atEnd) {}

  private static final class IrregularException extends Exception {
    private static final long serialVersionUID = 1;
  }

  private RegexAutomata(String regex) {
    this.regex = regex;
  }

  /**
   * Empty for an expression with a back-reference or an anchor in its middle, and for one that is
   * too large.
   */
  static Optional<Automaton> of(String regex) {
    try {
      RegexAutomata parser = new RegexAutomata(regex);
      Automaton body = parser.alternatives().automaton;
      if (parser.position < regex.length()) {
        return Optional.empty();
      }
      Automaton marked =
          Automaton.concatenate(
              List.of(
                  Automaton.makeChar(START).repeat(), anyText(), Automaton.makeChar(END).repeat()));
      Automaton found =
          Automaton.concatenate(
              List.of(Automaton.makeAnyString(), body, Automaton.makeAnyString()));
      return Optional.of(found.intersection(marked).subst(START, "").subst(END, ""));
    } catch (IrregularException e) {
      return Optional.empty();
    }
  }

  static Automaton anyText() {
    State state = new State();
    state.setAccept(true);
    state.addTransition(new Transition('\0', LAST_CHAR, state));
    Automaton automaton = new Automaton();
    automaton.setInitialState(state);
    return automaton;
  }

  /** One character out of a set. */
  static Automaton anyOf(BitSet characters) {
    Automaton automaton = new Automaton();
    State end = new State();
    end.setAccept(true);
    for (int from = characters.nextSetBit(0);
        from >= 0;
        from = characters.nextSetBit(characters.nextClearBit(from))) {
      automaton
          .getInitialState()
          .addTransition(
              new Transition((char) from, (char) (characters.nextClearBit(from) - 1), end));
    }
    return automaton;
  }

  private Part alternatives() throws IrregularException {
    List<Part> branches = new ArrayList<>(List.of(sequence()));
    while (skip('|')) {
      branches.add(sequence());
    }
    return join(branches, Automaton::union);
  }

  private Part sequence() throws IrregularException {
    List<Part> pieces = new ArrayList<>();
    while (position < regex.length() && "|)".indexOf(regex.charAt(position)) < 0) {
      boolean group = regex.charAt(position) == '(';
      Part piece = repeated(atom(), group);
      // The engine's matcher has its own ideas about anchors anywhere but at the ends.
      if (!pieces.isEmpty() && (piece.atStart || Iterables.getLast(pieces).atEnd)) {
        throw new IrregularException();
      }
      pieces.add(piece);
    }
    return join(pieces, Automaton::concatenate);
  }

  private static Part join(List<Part> parts, Function<List<Automaton>, Automaton> operation)
      throws IrregularException {
    long size = checked(parts.stream().mapToLong(Part::size).sum());
    return new Part(
        operation.apply(parts.stream().map(Part::automaton).toList()),
        size,
        parts.stream().anyMatch(Part::atStart),
        parts.stream().anyMatch(Part::atEnd));
  }

  private static long checked(long size) throws IrregularException {
    if (size > MAX_SIZE) {
      throw new IrregularException();
    }
    return Math.max(1, size);
  }

  private Part repeated(Part atom, boolean group) throws IrregularException {
    Matcher quantifier = QUANTIFIER.matcher(regex).region(position, regex.length());
    if (!quantifier.lookingAt()) {
      return atom;
    }
    // The engine's matcher is not regular, either, when it repeats something that can be empty.
    if (atom.atStart
        || atom.atEnd
        || (!"?".equals(quantifier.group(1)) && atom.automaton.run(""))) {
      throw new IrregularException();
    }
    // And it misses some matches of a group that is repeated reluctantly.
    if (group && quantifier.group("reluctant") != null) {
      throw new IrregularException();
    }
    position = quantifier.end();
    String sign = quantifier.group(1);
    int min = sign == null ? Integer.parseInt(quantifier.group(2)) : sign.equals("+") ? 1 : 0;
    String upper =
        sign == null
            ? Objects.requireNonNullElse(quantifier.group(4), quantifier.group(2))
            : sign.equals("?") ? "1" : "";
    long size = checked(atom.size * (upper.isEmpty() ? min + 1L : Integer.parseInt(upper)));
    return new Part(
        upper.isEmpty()
            ? atom.automaton.repeat(min)
            : atom.automaton.repeat(min, Integer.parseInt(upper)),
        size,
        false,
        false);
  }

  private Part atom() throws IrregularException {
    int start = position;
    char c = regex.charAt(position++);
    if (c == '(') {
      Part group = alternatives();
      if (!skip(')')) {
        throw new IrregularException();
      }
      return group;
    }
    if ("?*+{".indexOf(c) >= 0 || c > LAST_CHAR) {
      throw new IrregularException();
    }
    Automaton one =
        switch (c) {
          case '^' -> Automaton.makeChar(START);
          case '$' -> Automaton.makeChar(END);
          case '.' -> characterClass(start);
          case '[' -> bracketed(start);
          case '\\' -> escape(start);
          default -> Automaton.makeChar(c);
        };
    return new Part(one, 1, c == '^', c == '$');
  }

  private Automaton bracketed(int start) {
    int open = 1;
    while (open > 0) {
      char c = regex.charAt(position++);
      position += c == '\\' ? 1 : 0;
      open += c == '[' ? 1 : c == ']' ? -1 : 0;
    }
    return characterClass(start);
  }

  private Automaton escape(int start) throws IrregularException {
    char c = regex.charAt(position++);
    if (Character.isDigit(c)) {
      throw new IrregularException();
    }
    if (c == 'p' || c == 'P') {
      position = regex.indexOf('}', position) + 1;
    }
    return Character.isLetter(c) ? characterClass(start) : Automaton.makeChar(c);
  }

  private Automaton characterClass(int start) {
    return anyOf(CLASSES.getUnchecked(regex.substring(start, position)));
  }

  private static BitSet askEngine(String characterClass) {
    FunctionTest test =
        new FunctionTest(
            FunctionTest.Kind.REGEX,
            StandardFunction.STRING_REGEXP_MATCH.getId(),
            List.of(new StringValue(characterClass)));
    BitSet characters = new BitSet();
    for (char c = 0; c <= LAST_CHAR; c++) {
      try {
        characters.set(c, test.test(new StringValue(String.valueOf(c))) == Truth.TRUE);
      } catch (AssertionError surrogate) {
        characters.clear(c); // With -ea the engine's matcher takes none, in a request either.
      }
    }
    return characters;
  }

  private boolean skip(char c) {
    boolean found = position < regex.length() && regex.charAt(position) == c;
    position += found ? 1 : 0;
    return found;
  }
}
