package org.authzforceconflict.internal.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.Journal;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.request.Evaluations;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.spec.SpecFile;

/** The policies that a console shows and changes: a folder, or a domain of the Server. */
public interface Repository {
  /** For the page's heading. */
  String name();

  /** What is in force. */
  Policies policies();

  /** Is told of whatever comes into force. */
  Tracker tracker();

  Journal journal();

  /** Whether there is no PDP, so that nothing is in force after all. */
  boolean isDown();

  /** Why the stored policies are not in force; empty if they are. */
  Optional<String> refusal();

  DocumentReader reader();

  /** The file of the conflicts that are as meant. */
  Path acceptances();

  SpecFile spec();

  /** Whether it refuses every change, whoever asks. */
  boolean isReadOnly();

  /** What the PDP answers to a request, with its attribute providers and settings. */
  Answer answer(RequestDocument request);

  /** The request as that PDP would put it to a snapshot. */
  Evaluations evaluations(RequestDocument request, Snapshot snapshot);

  /** Whether deleting a policy deletes its files. Otherwise only the references to it go. */
  boolean deletesFiles();

  /** Takes up what was changed elsewhere. */
  void refresh();

  /**
   * A draft as it would be stored, the snapshot that it would lead to, and what else storing it
   * does.
   */
  record Prepared(Draft draft, Snapshot snapshot, List<String> notes) {}

  /** Tries a draft on a snapshot. Throws {@link InputException} if it cannot be saved. */
  Prepared prepare(Draft draft, Snapshot snapshot);

  /** Stores a prepared draft and puts it in force. Returns the draft that takes it back. */
  Draft save(Draft draft, Act act);
}
