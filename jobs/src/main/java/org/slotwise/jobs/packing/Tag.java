package org.slotwise.jobs.packing;

/** The first byte of each value in a block, which says how to read the rest. */
enum Tag {
  NULL,
  /** The number of an object that the block already holds. */
  SEEN,
  /** The place of an equal value among the recent ones. */
  RECENT,
  /** A place among the recent values, and then the value that takes it. */
  NEW_RECENT,
  STRING,
  WIDE_STRING,
  RECORD,
  ENUM,
  INTEGER,
  LONG,
  DOUBLE,
  TRUE,
  FALSE,
  DATE,
  INSTANT,
  ZONED_TIME,
  PAIR,
  FIXED_LIST,
  ARRAY_LIST,
  FIXED_SET,
  HASH_SET,
  FIXED_MAP,
  HASH_MAP,
  LINKED_MAP,
  INTS,
  FLOATS,
  DOUBLES,
  STRINGS,
  /** The place of a value among those that are left to Java's own serialization. */
  OTHER
}
