package org.authzforceconflict.internal.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.authzforceconflict.internal.edit.XmlEditor;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Xml;

/**
 * A policy that a user wrote, ready to stand inside another document.
 *
 * @param xml its root element alone
 */
public record PolicyText(String id, String xml) {
  public static PolicyText of(Path file, byte[] bytes, DocumentReader reader) {
    PolicyDocument document =
        reader
            .read(file, bytes)
            .orElseThrow(() -> new InputException(Location.of(file), "not a Policy or PolicySet"));
    XmlEditor text =
        new XmlEditor(
            file,
            document.form() == PolicyDocument.Form.CONVERTED
                ? Xml.print(document.root().xacml(), document.namespaces()).getBytes(UTF_8)
                : bytes);
    return new PolicyText(document.root().id(), text.text(text.root()));
  }
}
