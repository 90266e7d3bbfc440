package org.authzforceconflict.internal.tables;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.AttributeNames;

/** Finds the attributes that the headings of one kind of table name. */
final class Headings {
  private final Table.Kind kind;
  private final Terms terms;
  private final List<AttributeName> own;
  private final List<AttributeName> forAny;

  Headings(Table.Kind kind, Terms terms) {
    this.kind = kind;
    this.terms = terms;
    this.own = terms.attributes().stream().filter(kind::has).toList();
    this.forAny = terms.attributes().stream().filter(Table.Kind::isForAny).toList();
  }

  boolean isKnown(String heading) {
    return isId(heading) || !candidates(heading).isEmpty();
  }

  /**
   * Whether it names the standard id, which an attribute provider may need although no policy reads
   * it.
   */
  boolean isId(String heading) {
    return kind != Table.Kind.ENVIRONMENT
        && AttributeNames.forms(kind.id()).stream()
            .anyMatch(form -> Sheet.looksLike(heading, form));
  }

  /**
   * Empty if no policy reads it. Throws {@link ExpressionException} if it could mean several
   * things.
   */
  Optional<AttributeKey> attribute(String heading) {
    List<AttributeKey> found = candidates(heading);
    if (found.size() > 1) {
      throw new ExpressionException(
          "this could mean several attributes; write one of "
              + Words.some(Lists.transform(found, terms.names()::of), 6));
    }
    return found.stream().findFirst();
  }

  /** The names that reports use come first, and a heading in their case before one in another. */
  private List<AttributeKey> candidates(String heading) {
    List<AttributeKey> found = candidates(heading, own);
    return found.isEmpty() && !isId(heading) ? candidates(heading, forAny) : found;
  }

  private List<AttributeKey> candidates(String heading, List<AttributeName> among) {
    for (Predicate<String> same :
        List.<Predicate<String>>of(
            heading::equals, heading::equalsIgnoreCase, form -> Sheet.looksLike(heading, form))) {
      for (Stream<AttributeKey> way :
          List.of(
              among.stream()
                  .filter(name -> same.test(terms.names().of(name)))
                  .flatMap(name -> terms.keys(name).stream()),
              among.stream()
                  .filter(name -> AttributeNames.forms(name).stream().anyMatch(same))
                  .flatMap(name -> terms.keys(name).stream()),
              among.stream()
                  .flatMap(name -> terms.reads(name).stream())
                  .filter(key -> same.test(terms.names().of(key))))) {
        List<AttributeKey> found = way.toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  /** What to say of a heading that names nothing, given the attributes that others name. */
  String unread(String heading, Set<AttributeName> taken) {
    String hint =
        terms.attributes().stream()
            .filter(
                name ->
                    !kind.has(name)
                        && AttributeNames.forms(name).stream().anyMatch(heading::equalsIgnoreCase))
            .findFirst()
            .map(name -> "; they read it in the category " + Xacml.shortName(name.category()))
            .or(
                () ->
                    own.stream()
                        .filter(
                            name ->
                                !taken.contains(name)
                                    && AttributeNames.forms(name).stream()
                                        .anyMatch(form -> Spelling.distance(form, heading) <= 2))
                        .findFirst()
                        .map(name -> "; did you mean " + terms.names().of(name) + "?"))
            .orElse("");
    return "no policy reads such an attribute of the " + kind + ", so it is left out" + hint;
  }
}
