package org.authzforceconflict.fuzz;

import java.util.List;
import java.util.Random;

/**
 * Choices read from a fuzzer's input, a byte each, so that a small change of it is a small change
 * of what is made.
 */
final class Choices extends Random {
  private static final long serialVersionUID = 1;
  private static final String CHARACTERS =
      "0123456789:+-.TZPDYMHS eE@,=\\aAsSiIkK^$?*|()[]{}ßſıİﬁς\n";

  private final byte[] input;
  private int position;

  /** When the input is used up, a fixed series goes on. */
  Choices(byte[] input) {
    super(1);
    this.input = input.clone();
  }

  @Override
  public int nextInt(int bound) {
    return position < input.length
        ? Byte.toUnsignedInt(input[position++]) % bound
        : super.nextInt(bound);
  }

  @Override
  public int nextInt(int from, int to) {
    return from + nextInt(to - from);
  }

  @Override
  public boolean nextBoolean() {
    return nextInt(2) == 1;
  }

  <T> T pick(List<T> items) {
    return items.get(nextInt(items.size()));
  }

  /** The text with up to two characters replaced, added or removed. */
  String vary(String text) {
    StringBuilder varied = new StringBuilder(text);
    for (int changes = nextInt(3); changes > 0; changes--) {
      int at = nextInt(varied.length() + 1);
      boolean digit = at < varied.length() && Character.isDigit(varied.charAt(at)) && nextBoolean();
      int chosen = nextInt(digit ? 10 : CHARACTERS.length() + 8);
      varied.replace(
          at,
          digit || nextBoolean() ? at + 1 : at,
          chosen < CHARACTERS.length() ? CHARACTERS.substring(chosen, chosen + 1) : "");
    }
    return varied.toString();
  }
}
