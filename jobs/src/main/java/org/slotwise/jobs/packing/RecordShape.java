package org.slotwise.jobs.packing;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Map;

/**
 * How one record class is written and read. Its fields' handles are joined into one for each
 * direction, which the JVM compiles as if it were written by hand.
 */
final class RecordShape {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  /** The methods of that name in the writer and the reader serve a field of that type. */
  private static final Map<Class<?>, String> METHODS =
      Map.of(
          int.class,
          "count",
          long.class,
          "whole",
          double.class,
          "real",
          boolean.class,
          "flag",
          Object.class,
          "value");

  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          try {
            return new RecordShape(type);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " cannot be packed.", e);
          }
        }
      };

  private final MethodHandle writer;
  private final MethodHandle reader;

  private RecordShape(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] declared = new Class<?>[components.length];
    Class<?>[] stored = new Class<?>[components.length];
    MethodHandle[] reads = new MethodHandle[components.length];
    MethodHandle writes =
        MethodHandles.empty(MethodType.methodType(void.class, BlockWriter.class, Object.class));
    for (int i = components.length - 1; i >= 0; i--) {
      declared[i] = components[i].getType();
      stored[i] = METHODS.containsKey(declared[i]) ? declared[i] : Object.class;
      String method = requireNonNull(METHODS.get(stored[i]));
      Field field = type.getDeclaredField(components[i].getName());
      field.setAccessible(true);
      reads[i] = LOOKUP.findVirtual(BlockReader.class, method, MethodType.methodType(stored[i]));
      writes =
          MethodHandles.foldArguments(
              writes,
              MethodHandles.filterArguments(
                  LOOKUP.findVirtual(
                      BlockWriter.class, method, MethodType.methodType(void.class, stored[i])),
                  1,
                  LOOKUP
                      .unreflectGetter(field)
                      .asType(MethodType.methodType(stored[i], Object.class))));
    }
    Constructor<?> constructor = type.getDeclaredConstructor(declared);
    constructor.setAccessible(true);
    writer = writes;
    reader =
        MethodHandles.permuteArguments(
            MethodHandles.filterArguments(
                LOOKUP
                    .unreflectConstructor(constructor)
                    .asType(MethodType.methodType(Object.class, stored)),
                0,
                reads),
            MethodType.methodType(Object.class, BlockReader.class),
            new int[reads.length]);
  }

  static RecordShape of(Class<?> type) {
    return SHAPES.get(type);
  }

  void write(BlockWriter to, Object record) {
    try {
      writer.invokeExact(to, record);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  Object read(BlockReader from) {
    try {
      return (Object) reader.invokeExact(from);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException own ? own : new IllegalStateException(thrown);
  }
}
