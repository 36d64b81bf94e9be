package org.slotwise.internal.simulation;

import java.util.List;
import java.util.Map;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.model.Levels;

/**
 * Lists that are simulated together, because they share resources or patients' pathways.
 *
 * @param days the first night, and the days that each night plans
 * @param resources when each is there
 */
public record SimulatedClinic(
    Horizon days, List<SimulatedList> lists, Map<String, Levels> resources) {}
