package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.request;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;

/** Random accidents in the folder of a running PDP, while threads ask for what nobody permitted. */
class AccidentsTest {
  private static final ImmutableList<String> FORBIDDEN =
      ImmutableList.of(Office.GUEST, Office.INTERN, Office.VAULT);
  private static final ImmutableList<String> FILES =
      ImmutableList.of("root.xml", "sub/guests.xml", "docs-2.xml");

  @TempDir Path temporary;
  private int runs;

  private enum Accident {
    TRUNCATED,
    OVERWRITTEN,
    BRIEFLY_AWAY,
    LOST,
    REVOKED,
    BROKEN_LINK,
    BAD_RELEASE
  }

  /** The seeds take adopted and unpinned folders, with one root and with several, in turn. */
  @Test
  void noAccidentPermits() {
    Seeds.run(
        4,
        random -> {
          boolean adopted = runs % 2 == 0;
          Path home = temporary.resolve("run" + runs);
          Path source = Office.write(temporary.resolve("source" + runs), runs / 2 % 2 == 0);
          runs++;
          if (adopted) {
            Run.ok("adopt", source, "--out", home);
          } else {
            Workspace.copy(source, home.resolve("policies"));
          }
          Path good = Files.move(home.resolve("policies"), home.resolve("good"));
          Path link = Files.createSymbolicLink(home.resolve("policies"), good);
          try (TestPdp pdp =
              adopted
                  ? new TestPdp(TestPdp.adopted(home))
                  : TestPdp.of("", TestPdp.ourProvider(link, ""))) {
            new Trial(random, pdp, adopted, home, good, link).run();
          }
        });
  }

  private record Trial(
      Random random, TestPdp pdp, boolean adopted, Path home, Path good, Path link) {
    void run() throws Exception {
      Set<String> permitted = ConcurrentHashMap.newKeySet();
      AtomicBoolean done = new AtomicBoolean();
      ExecutorService threads = Executors.newCachedThreadPool();
      List<Future<?>> asking = new ArrayList<>();
      for (String text : FORBIDDEN) {
        DecisionRequest request = pdp.parse(text);
        asking.add(
            threads.submit(
                () -> {
                  while (!done.get()) {
                    if (pdp.engine().evaluate(request).getDecision().value().equals("Permit")) {
                      permitted.add(text);
                    }
                    LockSupport.parkNanos(200_000);
                  }
                }));
      }
      try {
        List<Accident> accidents = new ArrayList<>(List.of(Accident.values()));
        Collections.shuffle(accidents, random);
        int step = 0;
        for (Accident accident : accidents.subList(0, 5)) {
          Path saved = Workspace.copy(good, home.resolve("saved" + step));
          Path file = good.resolve(FILES.get(random.nextInt(FILES.size())));
          if (cause(accident, file)) {
            Workspace.await(
                accident + " is noticed",
                () ->
                    !permitted.isEmpty()
                        || LivePolicies.of(pdp.configuration()).refusal().isPresent());
          }
          assertThat(permitted).as("%s, %s", accident, file).isEmpty();
          if (adopted) {
            restart(accident);
          }
          repair(saved);
          ban(++step);
          assertThat(permitted).as("after %s, %s", accident, file).isEmpty();
          assertThat(pdp.decide(Office.CLERK)).isEqualTo("Permit");
        }
      } finally {
        done.set(true);
        threads.shutdown();
      }
      for (Future<?> thread : asking) {
        thread.get();
      }
    }

    /** Returns whether the PDP is to refuse it. */
    private boolean cause(Accident accident, Path file) throws Exception {
      String text = Workspace.read(file);
      switch (accident) {
        case TRUNCATED ->
            Files.writeString(file, text.substring(0, random.nextInt(text.strip().length())));
        case OVERWRITTEN -> Files.writeString(file, junk());
        case BRIEFLY_AWAY -> {
          Path away = Files.move(file, home.resolve("away"));
          Thread.sleep(50 + random.nextInt(50));
          Files.move(away, file);
          return false;
        }
        // Without pins, a policy that stays away has been deleted.
        case LOST -> Files.delete(adopted ? file : good.resolve("root.xml"));
        case REVOKED -> {
          Office.revoke(good);
          if (adopted) {
            Workspace.await(
                "the revocation is in force",
                () -> !pdp.decide(request(RESOURCE, "sandbox")).equals("Permit"));
          }
          return !adopted;
        }
        case BROKEN_LINK -> {
          Files.delete(good.resolve("sub/guests.xml"));
          Files.delete(good.resolve("sub"));
          Files.createSymbolicLink(good.resolve("sub"), home.resolve("unmounted"));
        }
        case BAD_RELEASE -> {
          Path release = Workspace.copy(good, home.resolve("release"));
          Files.writeString(release.resolve(good.relativize(file)), junk());
          swap(release);
        }
      }
      return true;
    }

    private String junk() {
      List<String> texts =
          List.of("<Error/>", "<html><p>502</p></html>", request(), "{}", "oops", "");
      return texts.get(random.nextInt(texts.size()));
    }

    private void restart(Accident accident) throws IOException {
      try (TestPdp second = new TestPdp(TestPdp.adopted(home))) {
        assertThat(FORBIDDEN)
            .as("restart after %s", accident)
            .map(second::decide)
            .doesNotContain("Permit");
      } catch (IllegalArgumentException refused) {
        assertThat(accident).isNotIn(Accident.REVOKED, Accident.BRIEFLY_AWAY);
      }
    }

    private void repair(Path saved) throws IOException {
      if (Files.isSymbolicLink(good.resolve("sub"))) {
        Files.delete(good.resolve("sub"));
      }
      Workspace.copy(saved, good);
      swap(good);
    }

    private void swap(Path release) throws IOException {
      Files.move(
          Files.createSymbolicLink(home.resolve("next"), release),
          link,
          StandardCopyOption.ATOMIC_MOVE);
    }

    /** A real change, in place and with the same size and time, still comes into force. */
    private void ban(int step) throws IOException {
      Path file = good.resolve("banned.xml");
      Files.writeString(file, Workspace.read(file).replaceFirst("user\\d", "user" + step));
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
      Workspace.await(
          "the ban is in force",
          () ->
              pdp.decide(request(ROLE, "user" + step, RESOURCE, "docs")).equals("Deny")
                  && LivePolicies.of(pdp.configuration()).refusal().isEmpty());
    }
  }
}
