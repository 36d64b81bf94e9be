package org.slotwise.jobs.packing;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.fory.Fory;
import org.apache.fory.ThreadSafeFory;
import org.apache.fory.config.Config;
import org.apache.fory.context.ReadContext;
import org.apache.fory.context.WriteContext;
import org.apache.fory.logging.LoggerFactory;
import org.apache.fory.resolver.TypeResolver;
import org.apache.fory.serializer.ImmutableSerializer;
import org.apache.fory.serializer.collection.ImmutableCollectionSerializers.ImmutableListSerializer;

/**
 * The ways in which Fory is set up. A sharing one writes an object once, however many rows hold it.
 * A compiled one generates code for each class.
 */
enum BlockFormat {
  COPYING(false, false),
  COPYING_COMPILED(false, true),
  SHARING(true, false),
  SHARING_COMPILED(true, true);

  private static final Map<BlockFormat, ThreadSafeFory> STARTED = new ConcurrentHashMap<>();

  private final boolean sharing;
  private final boolean compiled;

  BlockFormat(boolean sharing, boolean compiled) {
    this.sharing = sharing;
    this.compiled = compiled;
  }

  static BlockFormat of(boolean sharing, boolean compiled) {
    return sharing
        ? (compiled ? SHARING_COMPILED : SHARING)
        : compiled ? COPYING_COMPILED : COPYING;
  }

  ThreadSafeFory fory() {
    return STARTED.computeIfAbsent(this, BlockFormat::start);
  }

  /** Fory's guards are against a stranger's bytes, and would refuse a large pool's. */
  private ThreadSafeFory start() {
    LoggerFactory.disableLogging();
    ThreadSafeFory fory =
        Fory.builder()
            .withXlang(false)
            .withCompatible(false)
            .withRefTracking(sharing)
            .withCodegen(compiled)
            .withClassLoader(BlockFormat.class.getClassLoader())
            .registerGuavaTypes(false)
            .requireClassRegistration(false)
            .withMaxDepth(Short.MAX_VALUE)
            .withMaxGraphMemoryBytes(Long.MAX_VALUE)
            .withMaxUnbackedContainerItems(Integer.MAX_VALUE)
            .buildThreadSafeForyPool(Runtime.getRuntime().availableProcessors());
    Class<?> fixedList = Stream.empty().toList().getClass();
    fory.registerSerializer(fixedList, types -> new FixedLists(types, fixedList));
    fory.registerSerializer(ZonedDateTime.class, types -> new ZonedTimes(types.getConfig()));
    return fory;
  }

  /** Fory's own drops the offset, and so would move the hour that comes twice in autumn. */
  public static final class ZonedTimes extends ImmutableSerializer<ZonedDateTime> {
    private ZoneId last = ZoneOffset.UTC;

    ZonedTimes(Config config) {
      super(config, ZonedDateTime.class);
    }

    @Override
    public void write(WriteContext to, ZonedDateTime time) {
      to.writeVarInt64(time.toEpochSecond());
      to.writeVarInt32(time.getNano());
      to.writeString(time.getZone().getId());
    }

    @Override
    public ZonedDateTime read(ReadContext from) {
      Instant instant = Instant.ofEpochSecond(from.readVarInt64(), from.readVarInt32());
      String id = from.readString();
      ZoneId known = last;
      ZoneId zone = id.equals(known.getId()) ? known : ZoneId.of(id);
      last = zone;
      return instant.atZone(zone);
    }
  }

  /** {@code Stream.toList} may hold a null, on which Fory's own reader of that class fails. */
  @SuppressWarnings("rawtypes") // As Fory declares the method.
  public static final class FixedLists extends ImmutableListSerializer {
    FixedLists(TypeResolver types, Class<?> type) {
      super(types, type);
    }

    @Override
    public Collection<?> newCollection(ReadContext from, boolean checked) {
      super.newCollection(from, checked);
      return new ArrayList<>();
    }

    @Override
    public Collection<?> onCollectionRead(Collection read) {
      Collection<?> elements = read;
      return elements.contains(null) ? elements.stream().toList() : List.copyOf(elements);
    }
  }
}
