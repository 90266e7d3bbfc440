package org.authzforceconflict.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a file, and how to write it back as it was.
 *
 * @param text with the byte-order mark, if there is one
 */
public record EncodedText(String text, Charset charset) {
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([\\w.:-]+)[\"']");

  /**
   * Decodes by the byte-order mark or the XML declaration, and otherwise as UTF-8.
   *
   * @throws InputException if the bytes are not in that encoding
   */
  public static EncodedText decode(Path file, byte[] bytes) {
    try {
      Charset charset = detect(bytes);
      return new EncodedText(
          charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), charset);
    } catch (CharacterCodingException e) {
      throw new InputException(
          Location.of(file), "the file is not in " + detect(bytes) + "; save it as UTF-8");
    } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
      throw new InputException(new Location(file, 1), "unknown encoding " + e.getMessage());
    }
  }

  private static Charset detect(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u00FE\u00FF") || start.startsWith("\0")) {
      return StandardCharsets.UTF_16BE;
    }
    if (start.startsWith("\u00FF\u00FE") || start.startsWith("\0", 1)) {
      return StandardCharsets.UTF_16LE;
    }
    Matcher declared = DECLARED.matcher(start);
    return declared.lookingAt() ? Charset.forName(declared.group(1)) : UTF_8;
  }

  public String withoutMark() {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  public EncodedText with(String newText) {
    return new EncodedText(newText, charset);
  }

  /** The bytes. A character that the encoding lacks becomes an XML character reference. */
  public byte[] encode() {
    CharsetEncoder encoder = charset.newEncoder();
    return (encoder.canEncode(text)
            ? text
            : text.codePoints()
                .mapToObj(
                    c ->
                        encoder.canEncode(Character.toString(c))
                            ? Character.toString(c)
                            : "&#" + c + ";")
                .collect(joining()))
        .getBytes(charset);
  }
}
