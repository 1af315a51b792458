package org.pycno.io.results;

/** One written state; its file is {@link RunFolder#snapshot}{@code (index)}. */
public record Snapshot(int index, long step, double time) {}
