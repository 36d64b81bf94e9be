package org.slotwise.jobs.ingest.source;

import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/**
 * One input's rows.
 *
 * @param detected its format, in words
 * @param matched the source's columns for each of Slotwise's that it has
 */
public record RawTable(JavaRDD<RawRow> rows, String detected, Map<String, String> matched) {}
