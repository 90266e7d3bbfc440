package org.authzforceconflict.internal.fia;

/** An expression that replaces the resultant expression on the classes that the pattern names. */
public record Resolution(ClassPattern pattern, Expr expression) {}
