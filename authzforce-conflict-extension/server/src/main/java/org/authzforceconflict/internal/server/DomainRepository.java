package org.authzforceconflict.internal.server;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.console.Answer;
import org.authzforceconflict.internal.console.Repository;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.edit.XmlEditor;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.Journal;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.request.Evaluations;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.spec.SpecFile;
import org.ow2.authzforce.core.pap.api.dao.JaxbXacmlAuthzPolicy;
import org.ow2.authzforce.core.pap.api.dao.TooManyPoliciesException;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * A domain of the Server, for the console. A change is a new version, added through the domain's
 * PAP.
 */
record DomainRepository(HookedDomain hooks, Domain domain) implements Repository {
  @Override
  public String name() {
    return hooks.externalId().orElseGet(hooks::id);
  }

  @Override
  public Policies policies() {
    return domain.policies();
  }

  @Override
  public Journal journal() {
    return domain.journal();
  }

  @Override
  public boolean isDown() {
    return hooks.isDown();
  }

  @Override
  public Tracker tracker() {
    return domain.tracker();
  }

  @Override
  public Optional<String> refusal() {
    return domain.refusal();
  }

  @Override
  public DocumentReader reader() {
    return StrictReader.SHARED;
  }

  @Override
  public Path acceptances() {
    return Acceptances.fileFor(domain.folder());
  }

  @Override
  public SpecFile spec() {
    return domain.spec();
  }

  @Override
  public boolean isReadOnly() {
    return !hooks.stock().isPapEnabled();
  }

  @Override
  public Answer answer(RequestDocument request) {
    return new DomainTrial(hooks.stock(), request).answer();
  }

  @Override
  public Evaluations evaluations(RequestDocument request, Snapshot snapshot) {
    return new DomainTrial(hooks.stock(), request);
  }

  @Override
  public boolean deletesFiles() {
    return false;
  }

  @Override
  public void refresh() {
    hooks.rescan();
  }

  @Override
  public Prepared prepare(Draft draft, Snapshot snapshot) {
    if (draft.files().isEmpty()) {
      return new Prepared(draft, snapshot, List.of());
    }
    Draft.FileChange change = draft.files().get(0);
    if (draft.files().size() > 1) {
      throw new InputException(
          Location.of(change.file()),
          "the Server stores one policy set at a time, and this would change "
              + draft.files().size()
              + "; edit them one by one");
    }
    PolicySource old = read(change.file(), change.before().orElseThrow()).root();
    XmlEditor xml = new XmlEditor(change.file(), change.after().orElseThrow());
    PolicySource edited = read(change.file(), change.after().orElseThrow()).root();
    if (edited.kind() != old.kind() || !edited.id().equals(old.id())) {
      throw new InputException(
          Location.of(change.file()),
          "a new version must still be a PolicySet with the id " + old.id());
    }
    PolicyVersion latest = Collections.max(domain.store().versions(old.id()).keySet());
    xml.setAttribute(
        xml.root(),
        "Version",
        (edited.version().compareTo(latest) > 0 ? edited.version() : next(latest)).toString());
    byte[] bytes = xml.toBytes();
    PolicyDocument upload = upload(bytes, change.file());
    Policies compiled =
        domain.compile(domain.inForce().root(), policies().engine(), upload).orElseThrow();
    if (!(compiled instanceof Snapshot after)) {
      throw new InputException(((StockPolicies) compiled).obstacles());
    }
    if (!after.tree().files().has(upload.file()) || after.tree().files().has(change.file())) {
      throw new InputException(
          Location.of(change.file()),
          old.id() + " is referred to by a fixed version, so a new one would not come into force");
    }
    return new Prepared(
        new Draft(
            draft.title(),
            List.of(new Draft.FileChange(change.file(), change.before(), Optional.of(bytes)))),
        after,
        List.of(
            "This adds version %s of %s. A client that counts its own versions gets 409 if it uploads that one, and a lower one does not come into force."
                .formatted(upload.root().version(), old.id())));
  }

  private static PolicyVersion next(PolicyVersion version) {
    String text = version.toString();
    int last = text.lastIndexOf('.') + 1;
    return new PolicyVersion(text.substring(0, last) + (Long.parseLong(text.substring(last)) + 1));
  }

  private PolicyDocument read(Path file, byte[] bytes) {
    return reader().read(file, bytes).orElseThrow();
  }

  /** The document under the name that the Server will give it. */
  private PolicyDocument upload(byte[] bytes, Path from) {
    PolicyDocument document = read(from, bytes);
    return document.in(domain.store().file(document.root().id(), document.root().version()));
  }

  @Override
  public Draft save(Draft draft, Act act) {
    if (draft.files().isEmpty()) {
      return draft;
    }
    Draft.FileChange change = draft.files().get(0);
    PolicyDocument upload = upload(change.after().orElseThrow(), change.file());
    try {
      // The hooks hold this lock for every upload, so none can come between the check and ours.
      synchronized (hooks) {
        hooks.rescan();
        if (!policies().outline().files().has(change.file())
            || hooks.upload(
                    domain,
                    new JaxbXacmlAuthzPolicy(
                        (PolicySet) upload.root().xacml(),
                        ImmutableMap.copyOf(upload.namespaces())),
                    act)
                != null) {
          throw new StaleException(upload.root().id() + " has been given a new version meanwhile");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (IllegalArgumentException
        | UnsupportedOperationException
        | TooManyPoliciesException e) {
      throw new InputException(
          Location.of(change.file()),
          "the Server refuses this: " + Throwables.getRootCause(e).getMessage());
    }
    return new Draft(
        "undo: " + draft.title(),
        List.of(
            new Draft.FileChange(
                upload.file(), Optional.of(Limits.read(upload.file())), change.before())));
  }
}
