package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.Optional;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.model.Provision;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyEvaluators;

/**
 * One request being decided, on one thread.
 *
 * <p>It is also the context that the engine's evaluators see, and hides their result cache from
 * them. That cache is keyed by the hash code of a policy's id, so policy {@code BB} would be given
 * the decision of policy {@code Aa}. We remember results by identity instead.
 */
public final class Evaluation extends ForwardingContext {
  private static final String ENGINE_CACHE = PolicyEvaluators.class.getName() + "$";
  private static final int SLOTS = 16;
  private static final @Nullable Object[] NOTHING_READ = new Object[2 * SLOTS];

  private static final long[] NO_TERMS = {};

  private final Optional<EvaluationContext> multiple;
  private boolean stock;
  private boolean providersChecked;

  /** Readers and their values, side by side. Two readers may share a slot; then one reads again. */
  private @Nullable Object[] read = NOTHING_READ;

  private @Nullable IdentityHashMap<Object, Verdict> remembered;
  private long[] alive = NO_TERMS;
  private int keptByEngine;

  private Evaluation(
      EvaluationContext context, Optional<EvaluationContext> multiple, boolean stock) {
    super(context);
    this.multiple = multiple;
    this.stock = stock;
  }

  /** The evaluation that the engine is calling back from, or a new one. */
  public static Evaluation of(EvaluationContext context, Optional<EvaluationContext> multiple) {
    return context instanceof Evaluation running
        ? running
        : new Evaluation(context, multiple, false);
  }

  /** A new evaluation of a request, as a PDP would start one. */
  public static Evaluation begin(StandalonePdp pdp, DecisionRequest request)
      throws IndeterminateEvaluationException {
    return new Evaluation(pdp.begin(request), Optional.empty(), false);
  }

  /**
   * An evaluation that takes no shortcut: the engine's evaluators and standard algorithms do
   * everything.
   */
  public static Evaluation onStockEngine(EvaluationContext context) {
    return new Evaluation(context, Optional.empty(), true);
  }

  boolean isStock() {
    return stock;
  }

  void takeNoShortcut() {
    stock = true;
  }

  /** Takes no shortcut if attribute providers could tell. This must come before the first read. */
  void allowFor(Provision provision) {
    if (!providersChecked) {
      providersChecked = true;
      stock |= !provision.allowsShortcuts(this);
    }
  }

  /** The context of the enclosing Multiple Decision request. */
  Optional<EvaluationContext> multiple() {
    return multiple;
  }

  AttributeValue @Nullable [] cached(AttributeReader reader) {
    int slot = 2 * (reader.number() & (SLOTS - 1));
    return reader == read[slot] ? (AttributeValue[]) read[slot + 1] : null;
  }

  void cache(AttributeReader reader, AttributeValue[] values) {
    int slot = 2 * (reader.number() & (SLOTS - 1));
    read = read == NOTHING_READ ? new Object[2 * SLOTS] : read;
    read[slot] = reader;
    read[slot + 1] = values;
  }

  /** The terms that are left in the innermost {@link Sieve} that is being combined. */
  long[] alive() {
    return alive;
  }

  /** Returns those that it had. */
  long[] swapAlive(long[] terms) {
    long[] outer = alive;
    alive = terms;
    return outer;
  }

  /** Evaluates an operand unless this was done under the same key before. */
  Verdict once(Object key, Operand operand) {
    if (remembered == null) {
      remembered = new IdentityHashMap<>(8);
    }
    Verdict verdict = remembered.get(key);
    if (verdict == null) {
      verdict = operand.decide(this);
      remembered.put(key, verdict);
    }
    return verdict;
  }

  boolean remembers(Object key) {
    return remembered != null && remembered.containsKey(key);
  }

  void forget(Object key) {
    requireNonNull(remembered).remove(key);
  }

  /** How many results the engine has tried to put in its cache. */
  int keptByEngine() {
    return keptByEngine;
  }

  @Override
  public @Nullable Object getOther(String key) {
    return key.startsWith(ENGINE_CACHE) ? null : super.getOther(key);
  }

  @Override
  public void putOther(String key, Object value) {
    if (key.startsWith(ENGINE_CACHE)) {
      keptByEngine++;
    } else {
      super.putOther(key, value);
    }
  }
}
