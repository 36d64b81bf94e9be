package org.slotwise.clinic;

/** Range checks for values that come from users. Each returns its value or names what is wrong. */
public final class Require {
  private Require() {}

  public static double probability(String name, double value) {
    return check(value >= 0 && value <= 1, name, value, "a number from 0 to 1");
  }

  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, value, "a finite number");
  }

  public static double nonNegative(String name, double value) {
    return check(value >= 0 && Double.isFinite(value), name, value, "zero or a positive number");
  }

  public static double positive(String name, double value) {
    return check(value > 0 && Double.isFinite(value), name, value, "a number above zero");
  }

  public static int between(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          name + " is " + value + ". Give a whole number from " + least + " to " + most + ".");
    }
    return value;
  }

  private static double check(boolean valid, String name, double value, String wanted) {
    if (!valid) {
      throw new BadInputException(name + " is " + value + ". Give " + wanted + ".");
    }
    return value;
  }
}
