package org.authzforceconflict.internal.logic;

/** The value of a test. */
public enum Truth {
  FALSE(0),
  TRUE(1),
  ERROR(2);

  private static final Truth[] BY_CODE = values();

  private final int code;

  Truth(int code) {
    this.code = code;
  }

  /** The number that stands for this value in a diagram. */
  public int code() {
    return code;
  }

  public static Truth ofCode(int code) {
    return BY_CODE[code];
  }

  public static Truth of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public Truth not() {
    return this == ERROR ? ERROR : of(this == FALSE);
  }

  public Truth and(Truth other) {
    if (this == FALSE || other == FALSE) {
      return FALSE;
    }
    return this == TRUE ? other : ERROR;
  }

  public Truth or(Truth other) {
    return not().and(other.not()).not();
  }
}
