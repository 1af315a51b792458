/**
 * Meshes and their Lagrange nodes, across ranks.
 *
 * <p>A {@link org.pycno.partition.mesh.MeshSource} describes the whole mesh and gives every node a
 * canonical number that no partition affects. A {@link org.pycno.partition.mesh.Mesh} is one rank's
 * cells of it. A {@link org.pycno.partition.mesh.NodeSpace} numbers those cells' nodes locally, and
 * finds their owners by comparing canonical numbers.
 */
@NullMarked
package org.pycno.partition.mesh;

import org.jspecify.annotations.NullMarked;
