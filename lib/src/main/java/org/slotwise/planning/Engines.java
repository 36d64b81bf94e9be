package org.slotwise.planning;

import java.util.ServiceLoader;

/** Finds the engine once. */
final class Engines {
  static final Engine ONLY =
      ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalStateException(
                      "Slotwise's META-INF/services files are missing. Keep them when you merge"
                          + " jars."));

  private Engines() {}
}
