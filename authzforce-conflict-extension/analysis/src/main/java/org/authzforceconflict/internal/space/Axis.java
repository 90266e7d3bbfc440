package org.authzforceconflict.internal.space;

import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.diagram.Theory;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.jspecify.annotations.Nullable;

/** A variable of the request space. */
public abstract sealed class Axis extends Variable {
  private Axis(long rank) {
    super(rank);
  }

  /** Whether no request need take some of a variable's edges. */
  public static boolean isInDoubt(Variable variable) {
    return variable instanceof Unknown
        || (variable instanceof Head head && head.source.name().selector() != null)
        || (variable instanceof Related related && !related.theory.isExact());
  }

  /** The attributes that decide which edge a request takes. */
  public List<AttributeKey> reads() {
    if (this instanceof Unknown unknown) {
      return unknown.doubt.reads();
    }
    if (this instanceof Related related) {
      return related.relation.sides();
    }
    return List.of(this instanceof Head head ? head.source : ((Holds) this).source);
  }

  /**
   * How many values an attribute has, and the cell of a lone value. An edge that makes no sense for
   * its attribute, such as SEVERAL for a single-valued one, always leads where a sensible one does:
   * SEVERAL follows ABSENT, and edges past the last cell follow the first.
   */
  public static final class Head extends Axis {
    public static final int ABSENT = 0;

    /** Two or more values; or, where no test counts them, one or more. {@link Holds} says which. */
    public static final int SEVERAL = 1;

    public static final int FIRST_CELL = 2;

    private final AttributeKey source;

    private final boolean filledIn;

    private final @Nullable Theory theory;

    Head(long rank, AttributeKey source, boolean filledIn, @Nullable Theory theory) {
      super(rank);
      this.source = source;
      this.filledIn = filledIn;
      this.theory = theory;
    }

    @Override
    public @Nullable Theory theory() {
      return theory;
    }

    /**
     * Whether the PDP fills it in, so that ABSENT takes a request with the clock in another
     * datatype.
     */
    public boolean isFilledIn() {
      return filledIn;
    }

    public AttributeKey source() {
      return source;
    }
  }

  /**
   * Whether one of several values is in a cell. If none of these is true, the values are in cell 0.
   */
  public static final class Holds extends Axis {
    private final AttributeKey source;
    private final int cell;

    private final @Nullable Theory theory;

    Holds(long rank, AttributeKey source, int cell, @Nullable Theory theory) {
      super(rank);
      this.source = source;
      this.cell = cell;
      this.theory = theory;
    }

    @Override
    public @Nullable Theory theory() {
      return theory;
    }

    public AttributeKey source() {
      return source;
    }

    public int cell() {
      return cell;
    }
  }

  /** Whether a relation holds between two attributes. */
  public static final class Related extends Axis {
    private final Relation relation;
    private final AttributeTheory theory;

    Related(long rank, Relation relation, AttributeTheory theory) {
      super(rank);
      this.relation = relation;
      this.theory = theory;
    }

    @Override
    public Theory theory() {
      return theory;
    }

    @Override
    public boolean isDefined() {
      return true;
    }

    public Relation relation() {
      return relation;
    }

    public String phrase(boolean holds, AttributeNames names) {
      return theory.phrase(relation, holds, names);
    }
  }

  /**
   * Something that the model does not work out. A choice of its edges need not be a real request.
   */
  public static final class Unknown extends Axis {
    private final Doubt doubt;
    private final @Nullable Formula test;

    Unknown(long rank, Doubt doubt, @Nullable Formula test) {
      super(rank);
      this.doubt = doubt;
      this.test = test;
    }

    /** The formula whose value picks the edge, if there is one. */
    public Optional<Formula> test() {
      return Optional.ofNullable(doubt.kind() == Doubt.Kind.TEST ? test : null);
    }

    public Doubt doubt() {
      return doubt;
    }
  }
}
