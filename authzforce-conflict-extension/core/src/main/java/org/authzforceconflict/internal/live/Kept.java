package org.authzforceconflict.internal.live;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ClassToInstanceMap;
import com.google.common.collect.MutableClassToInstanceMap;
import java.time.Duration;
import java.util.function.Function;
import org.authzforceconflict.internal.analysis.Analysis;
import org.jspecify.annotations.Nullable;

/**
 * An analysis, with what was made of it. A host keeps only those that were used last, and none that
 * it lacks the memory for, since any can be made again.
 */
public final class Kept {
  static final int MOST = 16;
  private static final Duration IDLE = Duration.ofMinutes(10);
  private static final Cache<Object, Kept> RECENT =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .weakKeys()
          .softValues()
          .maximumSize(MOST)
          .expireAfterAccess(IDLE)
          .build();

  private final Analysis analysis;
  private final String specVersion;
  private final ClassToInstanceMap<Object> views = MutableClassToInstanceMap.create();

  Kept(Analysis analysis, String specVersion) {
    this.analysis = analysis;
    this.specVersion = specVersion;
  }

  /** That of the spec that it was made with. */
  String specVersion() {
    return specVersion;
  }

  static @Nullable Kept of(Object owner) {
    return RECENT.getIfPresent(owner);
  }

  void keepFor(Object owner) {
    RECENT.put(owner, this);
  }

  static void forget(Object owner) {
    RECENT.invalidate(owner);
  }

  /** Lets the idle ones go. Whatever polls for changes calls this. */
  public static void sweep() {
    RECENT.cleanUp();
  }

  public Analysis analysis() {
    return analysis;
  }

  /** Something made once from the analysis, which goes when that does. */
  public synchronized <T> T view(Class<T> type, Function<Analysis, T> maker) {
    return type.cast(views.computeIfAbsent(type, unused -> maker.apply(analysis)));
  }
}
