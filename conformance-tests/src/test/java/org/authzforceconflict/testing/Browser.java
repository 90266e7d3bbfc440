package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, used as a person would: by what the page says. */
public final class Browser implements AutoCloseable {
  private static final java.util.logging.Logger DRIVER_LOG =
      java.util.logging.Logger.getLogger("org.openqa.selenium");
  private final ChromeDriver driver;

  /** Starts it; skips the test if it is not installed. */
  public Browser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    Workspace.require(
        chromium.isPresent() && chromedriver.isPresent(),
        "the console's browser tests need chromium and chromedriver on the PATH");
    DRIVER_LOG.setLevel(java.util.logging.Level.SEVERE);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.get()).build(),
            new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                    "--headless=new",
                    "--no-sandbox",
                    "--disable-dev-shm-usage",
                    "--no-proxy-server",
                    "--disable-background-networking",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--window-size=1280,1000"));
  }

  private static Optional<File> onPath(String name) {
    return Splitter.on(File.pathSeparatorChar)
        .splitToStream(System.getenv("PATH"))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst();
  }

  public void open(String url) {
    driver.get(url);
  }

  /** Waits until the page shows all of these. */
  public void see(String... texts) {
    try {
      Workspace.await(
          "the page shows " + List.of(texts),
          () -> Arrays.stream(texts).allMatch(text()::contains));
    } catch (AssertionError e) {
      throw new AssertionError(e.getMessage() + text() + problems(), e);
    }
  }

  public String text() {
    return driver.findElement(By.tagName("body")).getText().replaceAll("\\s+", " ");
  }

  /**
   * Presses Enter on the first button or link with this label, in the topmost dialog if there is
   * one.
   */
  public void press(String label) {
    use(
        "(//dialog[last()] | //body[not(.//dialog)])//*[self::button or self::a or"
            + " self::summary][not(@disabled)][normalize-space()='"
            + label
            + "']",
        element -> element.sendKeys(Keys.ENTER));
  }

  /** Replaces the text of the field with this label or id. */
  public void type(String label, String text) {
    use(
        "//*[@aria-label='" + label + "' or @id='" + label + "']",
        field -> {
          field.sendKeys(Keys.chord(Keys.CONTROL, "a"));
          field.sendKeys(text);
        });
  }

  public void choose(String id, List<Path> files) {
    use(
        "//*[@id='" + id + "']",
        field ->
            field.sendKeys(
                files.stream()
                    .map(file -> file.toAbsolutePath().normalize().toString())
                    .collect(joining("\n"))));
  }

  public void escape() {
    new Actions(driver).sendKeys(Keys.ESCAPE).perform();
  }

  private void use(String xpath, Consumer<WebElement> action) {
    Workspace.await(
        "the page has " + xpath,
        () -> {
          try {
            if (!driver.findElements(By.cssSelector("[aria-busy=true]")).isEmpty()) {
              return false;
            }
            action.accept(driver.findElement(By.xpath(xpath)));
            return true;
          } catch (WebDriverException notYet) {
            return false;
          }
        });
  }

  /** What axe-core finds wrong with the page as it is, in the light theme and the dark. */
  public List<String> barriers() {
    Path axe =
        Workspace.ROOT.resolve(
            "authzforce-conflict-extension/console/node_modules/axe-core/axe.min.js");
    Workspace.require(Files.exists(axe), "the accessibility check needs npm");
    if (driver.executeScript("return window.axe ? true : null") == null) {
      driver.executeScript(Workspace.read(axe));
    }
    List<String> found = new ArrayList<>();
    for (String theme : List.of("dark", "light")) {
      driver.executeCdpCommand(
          "Emulation.setEmulatedMedia",
          Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
      ((List<?>)
              driver.executeScript(
                  "return axe.run({preload: false, resultTypes: ['violations']}).then(all =>"
                      + " all.violations.map(each => each.id + ' ' + each.nodes[0].html))"))
          .forEach(each -> found.add(theme + ": " + each));
    }
    return found;
  }

  public Object run(String script) {
    return driver.executeScript(script);
  }

  /** Script errors and blocked loads since the last call. */
  public List<String> problems() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  /** Saves a picture under {@code target/screenshots}. */
  public void shoot(String name) {
    AtomicFiles.write(
        Workspace.ROOT.resolve("conformance-tests/target/screenshots/" + name + ".png"),
        driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
