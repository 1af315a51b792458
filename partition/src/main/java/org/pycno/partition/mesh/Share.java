package org.pycno.partition.mesh;

/**
 * One rank's cells, along a space-filling curve.
 *
 * @param cells their numbers in the catalog
 * @param canonical their numbers in the whole mesh
 */
@SuppressWarnings("ArrayRecordComponent")
record Share(CellCatalog catalog, long[] cells, long[] canonical) {
  /** Of a catalog of the whole mesh. */
  Share(CellCatalog whole, long[] cells) {
    this(whole, cells, cells);
  }
}
