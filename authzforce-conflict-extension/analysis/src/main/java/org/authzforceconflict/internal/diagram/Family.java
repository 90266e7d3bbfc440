package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A family of sets of labels, as a zero-suppressed diagram: the sets without its least label, and
 * those with it. Equal families from one {@link Families} are the same object.
 */
public final class Family {
  /** No set at all. */
  public static final Family NONE = new Family(0);

  /** Only the empty set. */
  public static final Family UNIT = new Family(1);

  final long id;
  final int label;
  private final @Nullable Family without;
  private final @Nullable Family with;
  private final BigInteger count;

  /** Bit n is set if some set has n labels. */
  private final BigInteger sizes;

  private Family(int sets) {
    this.id = sets;
    this.label = Integer.MAX_VALUE;
    this.without = null;
    this.with = null;
    this.count = BigInteger.valueOf(sets);
    this.sizes = count;
  }

  Family(long id, int label, Family without, Family with) {
    this.id = id;
    this.label = label;
    this.without = without;
    this.with = with;
    this.count = without.count.add(with.count);
    this.sizes = without.sizes.or(with.sizes.shiftLeft(1));
  }

  Family without() {
    return requireNonNull(without);
  }

  Family with() {
    return requireNonNull(with);
  }

  public BigInteger count() {
    return count;
  }

  public boolean isEmpty() {
    return id == NONE.id;
  }

  /** Some of the sets, the smallest first. Only those that are returned are ever listed. */
  public List<List<Integer>> page(BigInteger offset, int limit) {
    Pager pager = new Pager(offset, limit);
    for (int size = 0; size < sizes.bitLength(); size++) {
      pager.visit(this, size, new ArrayList<>());
    }
    return pager.found;
  }

  private static final class Pager {
    final List<List<Integer>> found = new ArrayList<>();
    private final Map<Sized, BigInteger> counts = new HashMap<>();
    private final int limit;
    private BigInteger toSkip;

    private record Sized(Family family, int size) {}

    Pager(BigInteger offset, int limit) {
      this.toSkip = offset;
      this.limit = limit;
    }

    void visit(Family start, int size, List<Integer> chosen) {
      if (size == 0) {
        if (start.sizes.testBit(0) && found.size() < limit && !skip(BigInteger.ONE)) {
          found.add(List.copyOf(chosen));
        }
        return;
      }
      for (Family family = start;
          family.sizes.testBit(size) && found.size() < limit;
          family = family.without()) {
        if (toSkip.signum() == 0 || !skip(count(family.with(), size - 1))) {
          chosen.add(family.label);
          visit(family.with(), size - 1, chosen);
          chosen.remove(chosen.size() - 1);
        }
      }
    }

    private boolean skip(BigInteger sets) {
      boolean all = toSkip.compareTo(sets) >= 0;
      toSkip = all ? toSkip.subtract(sets) : toSkip;
      return all;
    }

    private BigInteger count(Family family, int size) {
      if (!family.sizes.testBit(size)) {
        return BigInteger.ZERO;
      }
      if (size == 0) {
        return BigInteger.ONE;
      }
      BigInteger count = counts.get(new Sized(family, size));
      if (count == null) {
        count = count(family.without(), size).add(count(family.with(), size - 1));
        counts.put(new Sized(family, size), count);
      }
      return count;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Family that
        && (id == that.id
            || (label == that.label
                && with != null
                && with.id == that.with().id
                && without().id == that.without().id));
  }

  @Override
  public int hashCode() {
    return with == null
        ? (int) id
        : Long.hashCode(
            ((with.id * 1_000_003 + without().id) * 1_000_003 + label) * 0x9E3779B97F4A7C15L);
  }
}
