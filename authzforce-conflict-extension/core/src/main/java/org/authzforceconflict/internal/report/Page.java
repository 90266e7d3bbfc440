package org.authzforceconflict.internal.report;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;

/**
 * Text for a terminal: headings, and labelled rows that wrap. Control characters in policies' text
 * are shown, not obeyed.
 */
public final class Page {
  private static final int WIDTH = 100;
  private static final int LABEL = 11;
  private static final int NARROWEST = 30;
  private static final int QUOTED = 160;

  private final PrintWriter out;

  public Page(PrintWriter out) {
    this.out = out;
  }

  public void line(String text) {
    out.println(CharMatcher.javaIsoControl().replaceFrom(text, '?'));
  }

  /** A text that may have line breaks of its own. */
  public void lines(String text) {
    text.lines().forEach(this::line);
  }

  public void blank() {
    out.println();
  }

  public void paragraph(String text) {
    wrap("", "", text);
  }

  public void item(String text) {
    wrap(" - ", "   ", text);
  }

  public void row(String label, String text) {
    wrap("   " + Strings.padEnd(label, LABEL - 1, ' ') + " ", " ".repeat(3 + LABEL), text);
  }

  /** A row of several lines. */
  public void rows(String label, List<String> texts) {
    column("   " + Strings.padEnd(label, LABEL, ' '), texts);
  }

  /** Texts in a column of their own, the first of them after {@code lead}. */
  public void column(String lead, List<String> texts) {
    String margin = " ".repeat(Math.min(lead.length(), WIDTH - NARROWEST));
    for (int i = 0; i < texts.size(); i++) {
      if (i == 0 && lead.length() > margin.length()) {
        line(lead.stripTrailing());
      }
      wrap(i == 0 && lead.length() == margin.length() ? lead : margin, margin + "  ", texts.get(i));
    }
  }

  /** Says how many entries were left out of a list, if any were. */
  public void more(int left) {
    if (left > 0) {
      line("... and " + left + " more; --all shows every one.");
    }
  }

  /** One of a list, under the row before. */
  public void subitem(String text) {
    wrap(" ".repeat(3 + LABEL) + "- ", " ".repeat(5 + LABEL), text);
  }

  /** An author's own words, under the row before. */
  public void quote(String label, String text) {
    row(label, '"' + Ascii.truncate(text, QUOTED, "...") + '"');
  }

  /** One row for each case, leaving out the phrases that are known already. */
  public void condition(Description condition, Collection<String> known) {
    String label = "when";
    for (List<String> phrases : condition.cases()) {
      row(
          label,
          Description.sentence(
              phrases.stream().filter(phrase -> !known.contains(phrase)).toList()));
      label = "or when";
    }
    if (!condition.complete()) {
      row("", "and in other cases");
    }
  }

  /** A witness, and whether it was borne out. */
  public void proof(Proof proof, AttributeNames names) {
    if (proof.isConfirmed()) {
      row("witness", proof.witness().describe(names));
    } else {
      row("possible", "not confirmed: " + proof.doubt());
    }
  }

  private void wrap(String first, String rest, String text) {
    String lead = first;
    String left = text;
    while (lead.length() + left.length() > WIDTH) {
      int room = WIDTH - lead.length();
      int afterComma = left.lastIndexOf(", ", room - 1) + 1;
      int cut = afterComma > room / 2 ? afterComma : left.lastIndexOf(' ', room);
      cut = cut > 0 ? cut : left.indexOf(' ', 1);
      if (cut < 0) {
        break;
      }
      line(lead + left.substring(0, cut));
      left = left.substring(cut + 1);
      lead = rest;
    }
    line(lead + left);
  }
}
