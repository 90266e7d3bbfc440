package org.authzforceconflict.internal.report;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import org.authzforceconflict.internal.findings.Conditional;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.witness.Proof;

/** The claims that rest on a guess, in words. */
public final class ConditionalText {
  private ConditionalText() {}

  /** One sentence, without its full stop. */
  public static String sentence(Conditional each, Names names, AttributeNames attributes) {
    return "if "
        + Guess.statement(each.guesses(), attributes)
        + ", "
        + FindingText.sentence(each.claim(), names);
  }

  static void write(
      List<Conditional> all, Page page, Names names, AttributeNames attributes, int limit) {
    if (all.isEmpty()) {
      return;
    }
    page.blank();
    page.line("ONLY UNDER A GUESS: " + String.format(Locale.ROOT, "%,d", all.size()));
    page.paragraph(
        "These are not findings, so do not act on them. If a guess is right, declare it and analyse"
            + " again.");
    for (Conditional each : Iterables.limit(all, limit)) {
      page.item(
          sentence(each, names, attributes) + " (" + names.place(each.claim().element()) + ")");
      each.proof()
          .filter(Proof::isConfirmed)
          .ifPresent(proof -> page.row("not for", proof.witness().describe(attributes)));
      page.row("declare", Guess.declaration(each.guesses(), attributes));
    }
    page.more(all.size() - limit);
  }

  static JsonObject toJson(
      Conditional each, Names names, AttributeNames attributes, PolicyTree tree) {
    JsonObject json = FindingText.toJson(each.claim(), names, tree);
    json.addProperty("message", sentence(each, names, attributes));
    json.addProperty("declare", Guess.declaration(each.guesses(), attributes));
    return each.proof().map(proof -> JsonParts.withProof(json, proof)).orElse(json);
  }
}
