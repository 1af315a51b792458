package org.pycno.partition.mesh;

/** One scalar on a space's local nodes, without a copy: node n is {@code values[offset + n]}. */
@SuppressWarnings("ArrayRecordComponent")
public record NodalField(NodeSpace space, double[] values, int offset) {}
