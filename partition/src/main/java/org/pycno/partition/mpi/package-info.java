/**
 * Message passing, for both the Open MPI and the MPICH binary interface. Set-up and coordination go
 * through MPJ Express, which runs over the native MPI and so shares PETSc's ranks. What happens
 * inside a time step calls the native MPI directly.
 */
@NullMarked
package org.pycno.partition.mpi;

import org.jspecify.annotations.NullMarked;
