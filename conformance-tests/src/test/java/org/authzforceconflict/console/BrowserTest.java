package org.authzforceconflict.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Apps;
import org.authzforceconflict.testing.Browser;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The console in a real browser, by keyboard. */
class BrowserTest {
  private static Browser browser;
  @TempDir Path folder;
  private Path city;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void copy() {
    city = Workspace.copy(Workspace.CITY_GIS, folder.resolve("city-gis"));
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void fromAConflictToAChangedDecisionAndBack() throws IOException {
    String plannerWrites = CaseStudy.requests().get(3);
    try (Served served = new Served(city)) {
      browser.open(served.server.link());
      browser.see("3 unsettled", "P2 permits what P1 denies");
      shoot("conflicts");
      browser.press("Deny wins");
      browser.see(
          "less permissive", "Permit becomes ✕ Deny", "{P1, P2, ...}: P3 > deny-overrides(P1, P2)");
      shoot("preview");
      assertThat(served.decide(plannerWrites)).isEqualTo("Permit");
      browser.press("Apply");
      browser.see("2 unsettled", "1 settled", "Changed: modified city-gis");
      assertThat(served.decide(plannerWrites)).isEqualTo("Deny");
      browser.press("Undo");
      browser.see("more permissive");
      browser.press("Apply");
      browser.see("3 unsettled");
      assertThat(served.decide(plannerWrites)).isEqualTo("Permit");
      assertThat(city.resolve("city-gis.xml"))
          .hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("city-gis.xml"));
    }
  }

  @Test
  void fromTheMatrixToAPropertyThatGuardsAChange() throws IOException {
    try (Served served = new Served(Workspace.copy(Workspace.CLINIC, folder.resolve("clinic")))) {
      browser.open(served.server.link());
      browser.press("Access");
      Function<String, Object> offered =
          typed -> {
            browser.type("when", typed);
            return browser.run(
                "return [...document.querySelectorAll('datalist option')].map(each =>"
                    + " each.value.slice("
                    + typed.length()
                    + ")).join('|')");
          };
      assertThat(
              Stream.of(
                      "su",
                      "not (role in {doctor, p",
                      "role is and ",
                      "amount is 5 or subject shares a value with car")
                  .map(offered))
          .containsExactly("spended|bject|bject/ward", "harmacist|atient", "and|or", "e-team");
      browser.type("when", "action is read and suspended is false and sensitive is false");
      browser.press("Show");
      browser.see("✓ Permit");
      shoot("access");
      browser.press("◐ It depends");
      browser.see("gets Permit or Deny", "Witness");
      shoot("cell");
      browser.press("Close");

      browser.press("Properties");
      browser.see("7 properties: all hold");
      browser.press("Add a property");
      browser.type("property-name", "Nurses only read");
      browser.type("property-when", "rol is nurse and not action is read");
      browser.press("Save");
      browser.see("did you mean role?");
      browser.type("property-when", "role is nurse and not action is read");
      browser.press("Save");
      browser.see("✕ Fails Nurses only read", "nurses-chart");
      shoot("properties");

      browser.press("Conflicts");
      browser.see("emergency permits what privacy denies");
      browser.run("location.hash = '#/conflicts?severity=deny-wins'");
      browser.see("emergency permits what safeguards denies");
      browser.press("emergency wins");
      browser.see("Against the spec: the property");
      browser.press("Drop");
    }
  }

  /** Every screenshot is of a page that is checked for barriers. */
  private static void shoot(String name) {
    browser.shoot(name);
    assertThat(browser.barriers()).as(name).isEmpty();
  }

  @Test
  void aConflictIsAcceptedWithAReasonAndWithdrawn() throws IOException {
    try (Served served = new Served(city)) {
      browser.open(served.server.link());
      browser.press("This is as meant");
      browser.type("Reason", "Planners are citizens too");
      shoot("accept");
      browser.press("Accept");
      browser.see("2 unsettled");
      assertThat(city.resolve("accepted-conflicts.json"))
          .content()
          .contains("Planners are citizens too");
      browser.run("location.hash = '#conflicts?state=accepted'");
      browser.see("Planners are citizens too");
      browser.press("Withdraw");
      browser.see("3 unsettled");
    }
  }

  @Test
  void aDeepSetShowsWhereItsConflictsAreAndLeadsDownToThem() throws IOException {
    try (Served served = new Served(Workspace.data("policies/continue-a/continue-a-xacml3.xml"))) {
      browser.open(served.server.link());
      browser.press("Picture");
      browser.see("Where the conflicts are");
      browser.press("RPSlist.18");
      browser.press("RPSlist.18.0");
      browser.see("Between its own children", "RPSlist.18.0.2");
      shoot("tree");
      browser.press("Permit wins: 2");
      browser.see("RPSlist.18.0.0 permits what RPSlist.18.0.2 denies");
    }
  }

  @Test
  void changesFromElsewhereAppearAndSoDoRefusals() throws IOException {
    try (Served served = new Served(city)) {
      browser.open(served.server.link());
      browser.see("3 unsettled");
      Workspace.write(city.resolve("P3.xml"), policy("P3", "deny-overrides", ""));
      browser.see("1 unsettled", "Changed: modified P3", "2 went");
      Workspace.write(city.resolve("P3.xml"), "<Policy");
      browser.see("A change was refused", "P3.xml:1: malformed XML", "1 unsettled");
      browser.press("Activity");
      browser.see("Refused", "In force", "Went");
      shoot("activity");
    }
  }

  @Test
  void aStaleEditIsRefusedAndKept() throws IOException {
    try (Served served = new Served(city)) {
      browser.open(served.server.link());
      browser.press("Policies");
      browser.press("Edit expression");
      browser.type("Expression", "P3 > P1 + P22");
      browser.see("column 11: unknown id");
      shoot("expression");
      browser.type("Expression", "P1 > P2 > P3");
      browser.press("Preview");
      browser.see("Preview: combine city-gis");
      String theirs = Workspace.read(city.resolve("city-gis.xml")) + "<!-- theirs -->";
      Workspace.write(city.resolve("city-gis.xml"), theirs);
      browser.press("Apply");
      browser.see("nothing was written");
      assertThat(city.resolve("city-gis.xml")).hasContent(theirs);
      browser.press("Preview on the current policies");
      browser.press("Apply");
      Workspace.await(
          "it is saved",
          () -> Workspace.read(city.resolve("city-gis.xml")).contains("P1 > P2 > P3"));
      assertThat(city.resolve("city-gis.xml")).content().endsWith("<!-- theirs -->");
    }
  }

  @Test
  void markupInAPolicyStaysText() throws IOException {
    String markup = "<img/src=x/onerror=window.hacked=1><b>x";
    Path file =
        Workspace.write(
            folder.resolve("markup.xml"),
            set(
                "root",
                "deny-overrides",
                "",
                says(markup, "Permit", is(ROLE, markup)),
                says("no", "Deny", "")));
    try (Served served = new Served(file)) {
      browser.open(served.server.link());
      browser.see("role includes " + markup);
      browser.press("Deny wins");
      browser.see("Preview: resolve {\"" + markup);
      browser.escape();
      for (String page : List.of("Findings", "Policies", "Picture")) {
        browser.press(page);
        browser.see(
            "onerror=window.hacked=1><b>x",
            page.equals("Policies")
                ? "2 children"
                : page.equals("Picture") ? "2 classes" : "always overridden");
        assertThat(
                browser.run(
                    "return [window.hacked, document.querySelector('main img')].every(each =>"
                        + " !each)"))
            .isEqualTo(true);
      }
    }
  }

  @Test
  void withoutTheTokenNothingCanBeApplied() throws IOException {
    try (Served served = new Served(city)) {
      browser.open(served.server.address());
      browser.press("Deny wins");
      browser.see("You may look, but not change");
      browser.run(
          "const apply = document.querySelector('dialog .primary'); apply.disabled = false;"
              + " apply.click()");
      browser.see("you do not have the right to write");
      assertThat(city.resolve("city-gis.xml"))
          .hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("city-gis.xml"));
    }
  }

  @Test
  void aClassARequestAndASuggestion() throws IOException {
    try (Served served = new Served(CaseStudy.barePolicies(folder.resolve("bare")))) {
      browser.open(served.server.link());
      browser.press("Picture");
      browser.press("{P1, P2}");
      browser.see("Class {P1, P2}", "Projected policies", "deny-overrides(P1, P2)");
      shoot("class");
      browser.press("Edit as XACML");
      browser.press("Preview");
      browser.see("The result is equivalent");
      browser.press("Drop");
      browser.press("Cancel");
      browser.press("Try");
      browser.see("The decision is ✕ Deny", "public-never-writes");
      browser.press("Use the form");
      browser.type("role", "planner");
      browser.press("Decide");
      browser.see("The decision is ✓ Permit");
      shoot("try");
      browser.press("Suggest");
      browser.choose(
          "files-Permit", Workspace.files(Workspace.CITY_GIS_REQUESTS.resolve("permit")));
      browser.see("example 3");
      browser.choose("files-Deny", Workspace.files(Workspace.CITY_GIS_REQUESTS.resolve("deny")));
      browser.see("example 7");
      shoot("suggest");
      browser.run("document.querySelector('main .primary').click()");
      browser.press("Apply");
      browser.see("Changed:");
      assertThat(Lists.transform(CaseStudy.requests(), served::decide))
          .isEqualTo(CaseStudy.INTENDED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "city, 8 classes",
    "continue, 26 classes",
    "apps, classes",
    "forty, '1,099,511,627,776 classes'"
  })
  void everyPageShows(String name, String classes) throws IOException {
    Path policies =
        switch (name) {
          case "city" -> city;
          case "continue" -> Workspace.data("policies/continue-a/continue-a-xacml3.xml");
          case "apps" ->
              Workspace.write(folder.resolve("apps.xml"), new Apps(1000, Apps.Shape.PLAIN).xml());
          default -> Workspace.write(folder.resolve("forty.xml"), Xml3.independent(40));
        };
    try (Served served = new Served(policies)) {
      browser.open(served.server.link());
      ImmutableMap.of(
              "Conflicts",
              "merely overlapping",
              "Findings",
              "Where",
              "Policies",
              "Combines by",
              "Try a request",
              "The attributes that",
              "Picture",
              classes,
              name.equals("continue") ? "{RPSlist.0}" : "2",
              "Projected policies")
          .forEach(
              (page, text) -> {
                browser.press(page);
                browser.see(text);
                shoot(name + "-" + page.toLowerCase(Locale.ROOT).replace(' ', '-'));
              });
    }
  }
}
