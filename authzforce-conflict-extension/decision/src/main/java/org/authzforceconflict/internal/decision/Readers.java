package org.authzforceconflict.internal.decision;

import com.google.common.collect.MapMaker;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Reads;
import org.jspecify.annotations.Nullable;

/**
 * Hands out one reader for each attribute, so that all checks share what a request has been asked.
 */
final class Readers {
  private final @Nullable Engine engine;
  private final Entanglement entanglement;
  private final ConcurrentMap<AttributeKey, AttributeReader> readers =
      new MapMaker().weakValues().makeMap();
  private final ConcurrentMap<Formula.Atom, Check> checks = new MapMaker().weakValues().makeMap();
  private final AtomicInteger count = new AtomicInteger();

  /** Without an engine, the readers see only what the request's context already holds. */
  Readers(@Nullable Engine engine, Entanglement entanglement) {
    this.engine = engine;
    this.entanglement = entanglement;
  }

  /**
   * Whether these, and what was compiled with them, can serve policies with some reads in an
   * engine.
   */
  boolean serve(Reads reads, Engine other) {
    return engine != null
        && (engine == other || (!reads.xpath() && other.compilesLike(engine, reads.attributes())));
  }

  Entanglement entanglement() {
    return entanglement;
  }

  /** Equal atoms share a check, so that it stays in the processor's cache. */
  Check check(Formula.Atom atom) {
    return checks.computeIfAbsent(atom, key -> WordCheck.of(atom, of(atom.attribute())));
  }

  Check check(Formula.Opaque test) {
    return engine == null ? Check.GIVE_UP : PairCheck.of(test, engine, this).orElse(Check.GIVE_UP);
  }

  AttributeReader of(AttributeKey attribute) {
    return readers.computeIfAbsent(
        attribute,
        key ->
            new AttributeReader(
                count.getAndIncrement(),
                key,
                engine == null ? null : engine.designator(key),
                engine == null || engine.mayProvide(key)));
  }
}
