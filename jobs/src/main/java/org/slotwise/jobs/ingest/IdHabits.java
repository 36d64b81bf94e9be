package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.HashSet;
import org.apache.commons.lang3.StringUtils;

/** How an input writes its patient ids. Parts merge, and no id is kept. */
final class IdHabits implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The layouts of the ids that are numbers, as {@code 999 999 9999}; two show that they vary. */
  private final HashSet<String> layouts = new HashSet<>();

  private int shortest = Integer.MAX_VALUE;
  private int longest;
  private boolean zeros;
  private boolean spaces;
  private boolean marks;
  private boolean capitals;
  private boolean smalls;

  void add(String id) {
    boolean number = true;
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c == ' ') {
        spaces = true;
      } else if (c < '0' || c > '9') {
        number = false;
        capitals |= Character.isUpperCase(c);
        smalls |= Character.isLowerCase(c);
        marks |= !Character.isLetterOrDigit(c);
      }
    }
    shortest = Math.min(shortest, id.length());
    longest = Math.max(longest, id.length());
    zeros |= id.length() > 1 && id.charAt(0) == '0' && (number || id.charAt(1) != 'x');
    if (number && layouts.size() < 2) {
      layouts.add(StringUtils.replaceChars(id, "012345678", "999999999"));
    }
  }

  void plus(IdHabits other) {
    layouts.addAll(other.layouts);
    shortest = Math.min(shortest, other.shortest);
    longest = Math.max(longest, other.longest);
    zeros |= other.zeros;
    spaces |= other.spaces;
    marks |= other.marks;
    capitals |= other.capitals;
    smalls |= other.smalls;
  }

  /**
   * Another input's id as this input would write it. An id changes only if this input has none of
   * its form, so that it could match nobody as it is.
   */
  String respelt(String id) {
    String tight = id.replace(" ", "");
    if (longest == 0 || !StringUtils.containsAny(tight, "0123456789")) {
      return id;
    }
    if (StringUtils.isNumeric(tight) && layouts.size() == 1) {
      String layout = layouts.iterator().next();
      int digits = StringUtils.countMatches(layout, '9');
      String padded = zeros ? StringUtils.leftPad(tight, digits, '0') : tight;
      if (padded.length() == digits) {
        return laidOut(padded, layout);
      }
    }
    if (spaces) {
      return id;
    }
    // Numbers of several lengths, of which none starts with a zero, have been through a number
    // type.
    return StringUtils.isNumeric(tight) && layouts.size() > 1 && !zeros
        ? tight.replaceFirst("^0+(?=.)", "")
        : tight;
  }

  private static String laidOut(String digits, String layout) {
    StringBuilder id = new StringBuilder(digits);
    for (int at = layout.indexOf(' '); at >= 0; at = layout.indexOf(' ', at + 1)) {
      id.insert(at, ' ');
    }
    return id.toString();
  }

  /** Whether one patient could have an id here and a slightly different one there. */
  boolean mayDifferFrom(IdHabits other) {
    boolean oneLength = Math.min(shortest, other.shortest) == Math.max(longest, other.longest);
    return longest > 0
        && other.longest > 0
        && ((!oneLength && (zeros || other.zeros || spaces || other.spaces))
            || marks != other.marks
            || capitals != other.capitals
            || smalls != other.smalls);
  }
}
