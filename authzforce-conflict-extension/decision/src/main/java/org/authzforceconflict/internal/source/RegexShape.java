package org.authzforceconflict.internal.source;

/**
 * The outline of a regular expression.
 *
 * @param depth how deeply its groups and classes nest
 * @param branches how many alternatives it has outside any group
 */
public record RegexShape(int depth, int branches) {
  public static RegexShape of(String regex) {
    int groups = 0;
    int classes = 0;
    int depth = 0;
    int branches = 1;
    boolean escaped = false;
    for (int i = 0; i < regex.length(); i++) {
      char c = escaped ? ' ' : regex.charAt(i);
      escaped = c == '\\';
      if (c == '[') {
        classes++;
      } else if (classes > 0) {
        classes -= c == ']' ? 1 : 0;
      } else if (c == '(') {
        groups++;
      } else if (c == ')') {
        groups--;
      } else if (c == '|' && groups == 0) {
        branches++;
      }
      depth = Math.max(depth, groups + classes);
    }
    return new RegexShape(depth, branches);
  }
}
